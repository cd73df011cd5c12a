import type * as ast from '../../parser/ast/index.ts';
import { reference } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { transformUp } from '../../plan/expression-tree.ts';
import { quoteIfNeeded } from '../../types/type-names.ts';
import { firstMatch, type Scope } from '../names/scope.ts';
import { unresolvedColumn } from '../names/unresolved-column.ts';
import type { OuterQuery, QueryContext } from '../query-context.ts';
import { callBuiltin } from './builtin.ts';
import { rowOfTable } from './table-row.ts';
import { bindVariable } from './variable.ts';

/** Functions that may be written without parentheses, unless a column has their name. */
const BARE_FUNCTIONS: ReadonlyMap<string, string> = new Map([
  ['current_date', 'current_date'],
  ['current_time', 'current_time'],
  ['current_timestamp', 'current_timestamp'],
  ['current_user', 'current_user'],
  ['session_user', 'current_user'],
  ['user', 'current_user'],
  ['grouping__id', 'grouping_id'],
]);

/** A name is a column of this query, a bare function, a column of the outer query, a parameter, or a variable. */
export function bindColumn(parts: readonly string[], scope: Scope, mayNameRow = false): Expression {
  const { query } = scope;
  const found =
    firstMatch(scope.names, parts) ??
    bindBareFunction(parts, scope) ??
    bindOuterName(query, (outer) => firstMatch(outer.names, parts)) ??
    (mayNameRow
      ? (rowOfTable(parts, scope) ?? bindOuterName(query, (outer) => rowOfTable(parts, outer)))
      : undefined) ??
    query.routineParameters?.(parts) ??
    bindVariable(parts, query.context);
  if (found === undefined) throw unresolvedColumn(parts, [...scope.input.columns, ...(query.parameterColumns ?? [])]);
  return found;
}

export function isBareFunction(parts: readonly string[], scope: Scope): boolean {
  return bareFunctionName(parts) !== undefined && firstMatch(scope.names, parts) === undefined;
}

/** Notes the columns that a subquery takes from outside, and labels them as Spark does. */
export function asOuterReference(expression: Expression, outer: OuterQuery): Expression {
  return transformUp(expression, (node) => {
    if (node.kind !== 'column') return node;
    outer.used.set(node.id, reference(node));
    const qualifier = outer.scope.input.columns.find(({ attribute }) => attribute.id === node.id)?.qualifier ?? [];
    return { ...node, label: `outer(${[...qualifier, node.name].map(quoteIfNeeded).join('.')})` };
  });
}

function bareFunctionName(parts: readonly string[]): string | undefined {
  return parts.length === 1 ? BARE_FUNCTIONS.get(parts[0].toLowerCase()) : undefined;
}

function bindBareFunction(parts: readonly string[], scope: Scope): Expression | undefined {
  const name = bareFunctionName(parts);
  if (name === undefined) return undefined;
  const call = callBuiltin(name, [], scope.query.context);
  return name === 'grouping_id' ? { ...call, label: parts[0] } : call;
}

function bindOuterName(query: QueryContext, find: (scope: Scope) => Expression | undefined): Expression | undefined {
  const { outer, fullCorrelation } = query;
  if (outer === undefined) return undefined;
  const found = find(outer.scope) ?? (fullCorrelation ? bindOuterName(outer.scope.query, find) : undefined);
  return found && asOuterReference(found, outer);
}

/** The column that a double-quoted string names, where it may name one. */
export function bindQuotedColumn({ mayNameColumn, value }: ast.Literal, scope: Scope): Expression | undefined {
  if (!mayNameColumn) return undefined;
  const find = ({ names }: Scope): Expression | undefined => firstMatch(names, [String(value)]);
  const found = find(scope) ?? bindOuterName(scope.query, find);
  if (found !== undefined) scope.query.context.noteQuotedColumn?.();
  return found;
}
