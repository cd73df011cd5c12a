import { findByName } from '../../catalog/names.ts';
import { atPosition, SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { IdSource } from '../../plan/build.ts';
import type { Attribute } from '../../plan/expression.ts';
import type { LogicalPlan, SharedScan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import { outerReferences } from '../../plan/references.ts';
import { choiceSetting } from '../../types/environment.ts';
import { visitDeep } from '../finishing/plan-rewriting.ts';
import { type BoundRelation, namedLike, planOf, requalified } from '../names/bound-relation.ts';
import type { QueryContext, VisibleCommonTable } from '../query-context.ts';
import { withColumnAliases } from './aliased.ts';
import { bindRelation } from './bind-relation.ts';
import { bindPossiblyRecursive } from './recursion.ts';

export function bindWith(node: ast.With, query: QueryContext): BoundRelation {
  return bindRelation(node.input, withCommonTables(node, query));
}

export function withCommonTables({ tables, recursive }: Omit<ast.With, 'input'>, query: QueryContext): QueryContext {
  const outerWins = followsOlderPrecedence(tables, query);
  let visible = outerWins ? [] : query.commonTables;
  for (const table of tables) {
    visible = [
      ...visible,
      atPosition(table.position, () => defineTable(table, recursive, { ...query, commonTables: visible })),
    ];
  }
  return { ...query, commonTables: outerWins ? [...visible, ...query.commonTables] : visible, isNestedQuery: false };
}

export function sharedScan(sharedId: number, name: string, columns: readonly Attribute[], ids: IdSource): SharedScan {
  const output = columns.map((column) => ({ ...column, id: ids.next() }));
  return { kind: 'sharedScan', sharedId, name, output, ordinals: output.map((_, ordinal) => ordinal) };
}

/** A definition that can be computed once is analyzed once. Any other is analyzed again for each mention. */
function defineTable(table: ast.CommonTable, recursive: boolean, query: QueryContext): VisibleCommonTable {
  const { name } = table;
  const { ids } = query.context;
  const bind = (from: QueryContext): BoundRelation => {
    const at = { ...query, hints: undefined, isNestedQuery: !recursive, unlimitedRecursion: from.unlimitedRecursion };
    return recursive
      ? bindPossiblyRecursive(table, at)
      : withColumnAliases(bindRelation(table.query, at), table.columns);
  };
  const first = bind(query);
  const definition = planOf(first);
  if (!canBeShared(definition, query)) return { name, mention: (from) => requalified(bind(from), [name]) };
  const sharedId = ids.next();
  const scan = (): SharedScan => sharedScan(sharedId, name, outputOf(definition), ids);
  query.sharedPlans.push({ sharedId, definition });
  return { name, mention: () => requalified(namedLike(scan(), first), [name]) };
}

/** Not if it is correlated, or has a part in a recursion: that changes from round to round, or stops for a LIMIT. */
function canBeShared(definition: LogicalPlan, { sharedPlans }: QueryContext): boolean {
  let recurses = false;
  visitDeep(definition, (node) => {
    recurses ||= node.kind === 'sharedScan' && !sharedPlans.some(({ sharedId }) => sharedId === node.sharedId);
  });
  return !recurses && outerReferences(definition).size === 0;
}

/**
 * By default an inner CTE hides an outer one of its name. In older versions of Spark the outer one won, if the inner
 * WITH began a CTE's definition or a subquery in an expression.
 */
function followsOlderPrecedence(tables: readonly ast.CommonTable[], query: QueryContext): boolean {
  const { env } = query.context;
  const policy = query.isNestedQuery ? choiceSetting(env, 'spark.sql.legacy.ctePrecedencePolicy', 'CORRECTED') : '';
  if (policy !== 'EXCEPTION') return policy === 'LEGACY';
  const clash = tables.find(({ name }) => findByName(query.commonTables, name, env));
  if (clash === undefined) return false;
  throw new SqlError('AMBIGUOUS_ALIAS_IN_NESTED_CTE', `An outer WITH also defines \`${clash.name}\`.`, {
    position: clash.position,
    hint: 'Rename one, or set spark.sql.legacy.ctePrecedencePolicy to CORRECTED so that the inner one wins.',
  });
}
