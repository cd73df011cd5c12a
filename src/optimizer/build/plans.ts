import { allOf, type IdSource, passThrough } from '../../plan/build.ts';
import type { Attribute, Expression, NamedExpression } from '../../plan/expression.ts';
import type { Join, JoinType, LogicalPlan, SharedScan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';

export function joined(joinType: JoinType, left: LogicalPlan, right: LogicalPlan, terms: readonly Expression[]): Join {
  return { kind: 'join', joinType, left, right, condition: allOf(terms) };
}

/** The input's columns, then the items. */
export function extended(input: LogicalPlan, items: readonly NamedExpression[]): LogicalPlan {
  if (items.length === 0) return input;
  return { kind: 'project', input, items: [...outputOf(input).map(passThrough), ...items] };
}

/** Exactly these of the input's columns, in this order. */
export function selected(input: LogicalPlan, columns: readonly Attribute[]): LogicalPlan {
  const output = outputOf(input);
  const isSame = output.length === columns.length && output.every(({ id }, position) => id === columns[position].id);
  return isSame ? input : { kind: 'project', input, items: columns.map(passThrough) };
}

export function distinctRows(input: LogicalPlan): LogicalPlan {
  const output = outputOf(input);
  return selected({ kind: 'aggregate', input, keys: withoutRepeats(output).map(passThrough), aggregates: [] }, output);
}

export function emptyLike(plan: LogicalPlan): LogicalPlan {
  return { kind: 'values', output: outputOf(plan), rows: [] };
}

export function withoutRepeats(columns: readonly Attribute[]): Attribute[] {
  return [...new Map(columns.map((column) => [column.id, column])).values()];
}

/** A new column like this one, which may be NULL. */
export function freshColumn({ name, type }: Attribute, ids: IdSource): Attribute {
  return ids.attribute(name, type);
}

/** A plan that is computed once and read several times. */
export interface SharedPlan {
  /** Reads it under its own column ids, which only one reader may do. */
  readonly reader: SharedScan;
  /** Reads some of its columns under new ids. */
  readAgain(columns: readonly Attribute[]): SharedScan;
  /** Wraps a plan that holds all the readers. */
  around(body: LogicalPlan): LogicalPlan;
}

export function share(definition: LogicalPlan, name: string, ids: IdSource): SharedPlan {
  const sharedId = ids.next();
  const output = outputOf(definition);
  const reader: SharedScan = { kind: 'sharedScan', sharedId, name, output, ordinals: [...output.keys()] };
  return {
    reader,
    readAgain: (columns) => ({
      ...reader,
      output: columns.map((column) => freshColumn(column, ids)),
      ordinals: columns.map(({ id }) => output.findIndex((column) => column.id === id)),
    }),
    around: (body) => ({ kind: 'with', sharedId, definition, body }),
  };
}
