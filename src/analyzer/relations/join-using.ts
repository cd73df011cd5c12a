import { type Casing, sameName } from '../../catalog/names.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { didYouMean } from '../../errors/suggestions.ts';
import type { BindContext } from '../../functions/definition.ts';
import { allOf, reference } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import type { JoinType } from '../../plan/logical-plan.ts';
import { callBuiltin } from '../expressions/builtin.ts';
import { attributesOf, type BoundRelation, type NamedColumn, withAddedColumns } from '../names/bound-relation.ts';
import { joinRelations } from './join.ts';

/** The keys of a NATURAL join. */
export function commonNames(left: BoundRelation, right: BoundRelation, casing: Casing): string[] {
  const names = new Set(attributesOf(left.columns).map(({ name }) => name));
  return [...names].filter((name) => right.columns.some(({ attribute }) => sameName(attribute.name, name, casing)));
}

/** Each pair of keys becomes one column, and those come first. The keys that it stands for stay, as hidden columns. */
export function joinUsing(
  joinType: JoinType,
  left: BoundRelation,
  right: BoundRelation,
  names: readonly string[],
  context: BindContext,
): BoundRelation {
  const leftOrdinals = names.map((name) => keyOrdinal(left, name, 'left', context.env));
  const rightOrdinals = names.map((name) => keyOrdinal(right, name, 'right', context.env));
  const equalities = names.map((_, key) =>
    callOnColumns('=', left.columns[leftOrdinals[key]], right.columns[rightOrdinals[key]], context),
  );
  const { plan, columns, hidden = [] } = joinRelations(joinType, left, right, allOf(equalities));
  const leftKeys = leftOrdinals.map((ordinal) => columns[ordinal]);
  const keepsRight = joinType !== 'semi' && joinType !== 'anti';
  const rightKeys = keepsRight ? rightOrdinals.map((ordinal) => columns[left.columns.length + ordinal]) : [];
  const others = columns.filter((column) => !leftKeys.includes(column) && !rightKeys.includes(column));
  if (joinType !== 'full') {
    const [shown, merged] = joinType === 'right' ? [rightKeys, leftKeys] : [leftKeys, rightKeys];
    return { plan, columns: [...shown, ...others], hidden: [...merged, ...hidden] };
  }
  const eitherKeys = leftKeys.map((key, index) =>
    context.ids.named(key.attribute.name, callOnColumns('coalesce', key, rightKeys[index], context)),
  );
  return {
    plan: withAddedColumns(plan, eitherKeys),
    columns: [...eitherKeys.map(({ attribute }) => ({ attribute, qualifier: [] })), ...others],
    hidden: [...leftKeys, ...rightKeys, ...hidden],
  };
}

function callOnColumns(name: string, left: NamedColumn, right: NamedColumn, context: BindContext): Expression {
  return callBuiltin(name, [reference(left.attribute), reference(right.attribute)], context);
}

function keyOrdinal({ columns }: BoundRelation, name: string, side: string, casing: Casing): number {
  const names = attributesOf(columns).map((attribute) => attribute.name);
  const ordinal = names.findIndex((candidate) => sameName(candidate, name, casing));
  if (ordinal >= 0) return ordinal;
  const sentence = `The ${side} side of the join has no column \`${name}\` for USING.`;
  throw new SqlError('UNRESOLVED_USING_COLUMN_FOR_JOIN', sentence, { hint: didYouMean(name, names) });
}
