import { endsWithNames } from '../../catalog/names.ts';
import { allOf, ifThenElse, literal, reference } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import type { Scope } from '../names/scope.ts';
import { callBuiltin } from './builtin.ts';
import { buildStruct } from './struct.ts';

/** The row of a table in FROM, as a struct. Where an outer join may have padded it, a row of NULLs is NULL. */
export function rowOfTable(name: readonly string[], { input, query: { context } }: Scope): Expression | undefined {
  const columns = input.columns.filter(({ qualifier }) => endsWithNames(qualifier, name, context.env));
  if (columns.length === 0) return undefined;
  if (columns[0].isWholeRow) return reference(columns[0].attribute);
  const members = columns.map(({ attribute }) => ({ name: attribute.name, expression: reference(attribute) }));
  const row = buildStruct(members, context);
  if (!mayBePadded(input.plan, columns[0].attribute.id)) return row;
  const isPadding = allOf(members.map(({ expression }) => callBuiltin('isnull', [expression], context)));
  return ifThenElse(isPadding, literal(null, row.type), row);
}

function mayBePadded(plan: LogicalPlan, column: number): boolean {
  if (plan.kind === 'filter' || plan.kind === 'project') return mayBePadded(plan.input, column);
  if (plan.kind !== 'join') return false;
  const isLeft = outputOf(plan.left).some(({ id }) => id === column);
  const padsItsSide = plan.joinType === 'full' || plan.joinType === (isLeft ? 'right' : 'left');
  return padsItsSide || mayBePadded(isLeft ? plan.left : plan.right, column);
}
