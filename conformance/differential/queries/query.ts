import { FAMILIES, type Kind } from '../data/kinds.ts';
import {
  availableKind,
  condition,
  expression,
  fill,
  type Scope,
  usesColumn,
  usingColumns,
} from '../expressions/expression.ts';
import { INEXACT_FORMS } from '../expressions/numbers.ts';
import type { Random } from '../random.ts';

export interface Item {
  readonly sql: string;
  readonly kind: Kind;
  /** Right only to ten digits. */
  readonly isInexact?: boolean;
}

/** Its columns are called c0, c1 and so on. */
export interface Query {
  readonly sql: string;
  readonly items: readonly Item[];
}

export interface Context {
  readonly random: Random;
  readonly isAnsi: boolean;
  /** Whether the rows are printed, and not used by another query. */
  readonly isFinal: boolean;
  /** Makes a query for a FROM clause. Absent where queries nest deeply enough. */
  readonly subquery?: () => Query;
}

export type Shape = (context: Context) => Query;

export function item(scope: Scope, family: readonly Kind[] = FAMILIES.any): Item {
  const kind = availableKind(scope, family);
  return { sql: usingColumns(scope, () => expression(scope, kind)), kind };
}

/** An item that nothing groups by or compares, which may therefore be inexact in a final query. */
export function shownItem(context: Context, scope: Scope): Item {
  if (!context.isFinal || !context.random.chance(0.06)) return item(scope);
  return { sql: fill(scope, context.random.pick(INEXACT_FORMS)), kind: 'double', isInexact: true };
}

/** Golden files lose bytes that are no text, and spaces at the end, so those are kept out of final rows. */
export function selectList({ isFinal }: Context, items: readonly Item[]): string {
  const named = items.map(
    ({ sql, kind }, index) => `${isFinal && kind === 'binary' ? `hex(${sql})` : sql} AS c${index}`,
  );
  return [...named, ...(isFinal ? ['0 AS z'] : [])].join(', ');
}

export function optionalFilter(keyword: string, scope: Scope, probability: number): string {
  if (!scope.random.chance(probability)) return '';
  const terms = scope.random.several(1, 2, () => condition({ ...scope, depth: scope.random.between(1, 2) }));
  return ` ${keyword} (${terms.join(scope.random.pick([' AND ', ' OR ', ' OR ']))})`;
}

export function direction(random: Random): string {
  return random.pick(['', '', ' DESC', ' NULLS LAST', ' DESC NULLS FIRST']);
}

/** A bare integer in GROUP BY or ORDER BY is a position, so keys are drawn until one uses a column. */
export function keyItem(scope: Scope): Item {
  const ordered = scope.columns.filter((column) => column.kind !== 'map');
  if (ordered.length === 0) return { sql: `size(${scope.columns[0].sql})`, kind: 'int' };
  if (scope.random.chance(0.6)) return scope.random.pick(ordered);
  const key = item({ ...scope, depth: 1 }, FAMILIES.ordered);
  return usesColumn(scope, key.sql) ? key : keyItem(scope);
}
