import { analyzeExpression } from '../../analyzer/index.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { withoutLengths } from '../../functions/coercion/cast-to.ts';
import type * as ast from '../../parser/ast/index.ts';
import { findNodes } from '../../parser/find-nodes.ts';
import { parseExpression } from '../../parser/index.ts';
import type { Expression } from '../../plan/expression.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { type DataType, VOID } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import type { AnalysisOptions, StatementContext } from '../statement/statement-context.ts';

/** A column or a variable. */
export interface Defaultable {
  readonly type: DataType;
  readonly defaultText?: string;
}

/** Analyzes a query whose nth column is assigned to the nth target, and so may be the word DEFAULT. */
export async function analyzeWithDefaults(
  query: ast.Relation,
  targets: readonly Defaultable[],
  context: StatementContext,
  options?: AnalysisOptions,
): Promise<LogicalPlan> {
  typeMarkers(query, targets, context);
  // A column that is named `default` comes first, so the word is replaced only when it is no column.
  try {
    return await context.analyzeQuery(query, options);
  } catch (thrown) {
    if (!isUnresolvedDefault(thrown, query)) throw thrown;
  }
  const replace = (item: ast.Expression, index: number): ast.Expression =>
    isDefault(item) && index < targets.length ? defaultSyntax(targets[index], item.position, context.env) : item;
  try {
    return await context.analyzeQuery(mapOutputItems(query, replace), options);
  } catch (thrown) {
    if (!isUnresolvedDefault(thrown, query)) throw thrown;
    const sentence = 'DEFAULT stands only for a whole value that is assigned to a column or a variable.';
    throw new SqlError('DEFAULT_PLACEMENT_INVALID', sentence, { position: thrown.position });
  }
}

export function analyzeDefault(target: Defaultable, context: StatementContext): Promise<Expression> {
  return context.analyze((analysis) => analyzeExpression(defaultSyntax(target, 0, context.env), analysis));
}

export function checkNoSubquery(tree: ast.Expression): void {
  if (!hasSubquery(tree)) return;
  throw new SqlError('INVALID_DEFAULT_VALUE.SUBQUERY_EXPRESSION', 'A default value cannot hold a subquery.', {
    position: tree.position,
  });
}

export function hasSubquery(tree: ast.Expression): boolean {
  return (['select', 'values', 'table'] as const).some((kind) => findNodes(tree, kind).length > 0);
}

/** In a statement that is being described, a marker that stands for a whole value has its target's type. */
function typeMarkers(query: ast.Relation, targets: readonly Defaultable[], { surroundings }: StatementContext): void {
  const { parameters } = surroundings;
  if (parameters?.kind !== 'described') return;
  mapOutputItems(query, (item, index) => {
    const value = item.kind === 'alias' ? item.operand : item;
    if (value.kind === 'parameter' && typeof value.reference === 'number' && index < targets.length) {
      parameters.types[value.reference] ??= withoutLengths(targets[index].type);
    }
    return item;
  });
}

function defaultSyntax({ type, defaultText }: Defaultable, position: number, env: Environment): ast.Expression {
  const operand: ast.Expression =
    defaultText === undefined
      ? { kind: 'literal', position, type: VOID, value: null }
      : parseExpression(defaultText, env);
  return { kind: 'cast', position, operand, type: withoutLengths(type), isTry: false };
}

function isDefault(item: ast.Expression): boolean {
  return item.kind === 'column' && item.parts.length === 1 && item.parts[0].toLowerCase() === 'default';
}

function isUnresolvedDefault(thrown: unknown, query: ast.Relation): thrown is SqlError {
  if (!(thrown instanceof SqlError)) return false;
  return findNodes(query, 'column').some((node) => isDefault(node) && node.position === thrown.position);
}

function mapOutputItems(
  query: ast.Relation,
  map: (item: ast.Expression, index: number) => ast.Expression,
): ast.Relation {
  switch (query.kind) {
    case 'values':
      return { ...query, rows: query.rows.map((row) => row.map(map)) };
    case 'select':
      return { ...query, items: query.items.map(map) };
    case 'aliased':
    case 'sort':
    case 'limit':
    case 'offset':
    case 'with':
      return { ...query, input: mapOutputItems(query.input, map) };
    default:
      return query;
  }
}
