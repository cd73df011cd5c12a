import { SqlError } from '../../errors/sql-error.ts';
import { widerType } from '../../functions/coercion/index.ts';
import type { BindContext } from '../../functions/definition.ts';
import type * as ast from '../../parser/ast/index.ts';
import { passThrough } from '../../plan/build.ts';
import type { Attribute } from '../../plan/expression.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import { containsType, type DataType } from '../../types/data-type.ts';
import { typeSql } from '../../types/type-names.ts';
import { type BoundRelation, namedLike, planOf } from '../names/bound-relation.ts';
import type { QueryContext } from '../query-context.ts';
import { bindRelation } from './bind-relation.ts';
import { castColumns } from './cast-columns.ts';

export function bindSetOperation({ operator, all, inputs }: ast.SetOperation, query: QueryContext): BoundRelation {
  const { context } = query;
  const relations = inputs.map((input) => bindRelation(input, query));
  const plans = withCommonTypes(relations.map(planOf), operator.toUpperCase(), context);
  const [left, right] = plans;
  if (operator !== 'union') refuseIncomparable(outputOf(left));
  const combined: LogicalPlan =
    operator === 'union' ? unionAll(plans, context) : { kind: 'setOperation', operation: operator, all, left, right };
  return namedLike(operator === 'union' && !all ? distinctRows(combined) : combined, relations[0]);
}

export function distinctRows(input: LogicalPlan): LogicalPlan {
  refuseIncomparable(outputOf(input));
  return { kind: 'aggregate', input, keys: outputOf(input).map(passThrough), aggregates: [] };
}

export function unionAll(inputs: readonly LogicalPlan[], { ids }: BindContext): LogicalPlan {
  const output = outputOf(inputs[0]).map(({ name, type }, index) => ({
    ...ids.attribute(name, type),
    notNull: inputs.every((input) => outputOf(input)[index].notNull),
  }));
  return { kind: 'union', inputs, output };
}

/** The type that each column has in the result. */
export function commonColumnTypes(plans: readonly LogicalPlan[], operator: string, { env }: BindContext): DataType[] {
  const [first, ...others] = plans.map(outputOf);
  const odd = others.find((output) => output.length !== first.length);
  if (odd !== undefined) {
    const sentence = `One input of ${operator} has ${first.length} columns, and another has ${odd.length}.`;
    throw new SqlError('NUM_COLUMNS_MISMATCH', sentence);
  }
  return first.map((column, index) =>
    others.reduce((type, output) => {
      const both = [type, output[index].type];
      const typed = both.filter((each) => each.postgres !== 'unknown' && each.kind !== 'void');
      const wider = widerType(typed.length > 0 ? typed : both, env);
      if (wider !== undefined) return wider;
      const sentence = `Column ${index + 1} of ${operator} mixes ${typeSql(type)} and ${typeSql(output[index].type)}.`;
      throw new SqlError('INCOMPATIBLE_COLUMN_TYPE', sentence);
    }, column.type),
  );
}

function withCommonTypes(plans: readonly LogicalPlan[], operator: string, context: BindContext): LogicalPlan[] {
  const types = commonColumnTypes(plans, operator, context);
  return plans.map((plan) => castColumns(plan, types, context));
}

function refuseIncomparable(columns: readonly Attribute[]): void {
  for (const kind of ['map', 'variant']) {
    const column = columns.find(({ type }) => containsType(type, (part) => part.kind === kind));
    if (column === undefined) continue;
    const sentence = `Rows cannot be compared for duplicates, because \`${column.name}\` is ${typeSql(column.type)}.`;
    throw new SqlError(`UNSUPPORTED_FEATURE.SET_OPERATION_ON_${kind.toUpperCase()}_TYPE`, sentence);
  }
}
