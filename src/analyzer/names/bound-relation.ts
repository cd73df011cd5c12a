import { passThrough } from '../../plan/build.ts';
import type { Attribute, ColumnId, NamedExpression } from '../../plan/expression.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';

export interface NamedColumn {
  readonly attribute: Attribute;
  /** The table's name or alias, with its database where it has one. */
  readonly qualifier: readonly string[];
  /** The column that this one repeats. A name that matches only copies of one column is not ambiguous. */
  readonly origin?: ColumnId;
  /** The one column of a function in FROM, which the table's name also stands for. */
  readonly isWholeRow?: boolean;
  /** Marks the hidden column `_metadata`, which needs no qualifier and which no star includes. */
  readonly isMetadata?: boolean;
}

/** A plan with the names that SQL may use for its columns. The plan may output more columns than have names. */
export interface BoundRelation {
  readonly plan: LogicalPlan;
  readonly columns: readonly NamedColumn[];
  /** Reached only through a qualifier: the keys that USING or NATURAL merged. Also each table's `_metadata`. */
  readonly hidden?: readonly NamedColumn[];
}

export function relationOf(plan: LogicalPlan, qualifier: readonly string[] = []): BoundRelation {
  return { plan, columns: qualified(outputOf(plan), qualifier) };
}

export function qualified(attributes: readonly Attribute[], qualifier: readonly string[]): NamedColumn[] {
  return attributes.map((attribute) => ({ attribute, qualifier }));
}

export function attributesOf(columns: readonly NamedColumn[]): Attribute[] {
  return columns.map((column) => column.attribute);
}

export function originOf(column: NamedColumn): ColumnId {
  return column.origin ?? column.attribute.id;
}

/** A plan that outputs exactly the relation's columns, under their names. */
export function planOf({ plan, columns }: BoundRelation): LogicalPlan {
  const output = outputOf(plan);
  const isExact =
    output.length === columns.length &&
    columns.every(({ attribute }, index) => attribute.id === output[index].id && attribute.name === output[index].name);
  return isExact ? plan : { kind: 'project', input: plan, items: attributesOf(columns).map(passThrough) };
}

export function withAddedColumns(input: LogicalPlan, added: readonly NamedExpression[]): LogicalPlan {
  return added.length === 0
    ? input
    : { kind: 'project', input, items: [...outputOf(input).map(passThrough), ...added] };
}

/** The caller has checked that there is one name for each column. */
export function renamed(relation: BoundRelation, names: readonly string[]): BoundRelation {
  const columns = relation.columns.map(({ attribute, qualifier, isWholeRow }, index) => ({
    attribute: { ...attribute, name: names[index] },
    qualifier,
    isWholeRow,
  }));
  return { plan: relation.plan, columns };
}

/** Names the plan's columns after those of a relation that it was made from, keeping which of them repeat each other. */
export function namedLike(plan: LogicalPlan, { columns }: BoundRelation): BoundRelation {
  const output = outputOf(plan);
  const origins = columns.map(originOf);
  return {
    plan,
    columns: output.map((attribute, index) => ({
      attribute,
      qualifier: columns[index].qualifier,
      origin: output[origins.indexOf(origins[index])].id,
    })),
  };
}

export function requalified(relation: BoundRelation, qualifier: readonly string[]): BoundRelation {
  const requalify = (column: NamedColumn): NamedColumn => ({ ...column, qualifier });
  const metadata = relation.hidden?.filter((column) => column.isMetadata);
  return { plan: relation.plan, columns: relation.columns.map(requalify), hidden: metadata?.map(requalify) };
}
