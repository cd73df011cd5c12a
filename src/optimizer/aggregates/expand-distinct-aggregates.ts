import { allOf, ifThenElse, literal, passThrough, reference } from '../../plan/build.ts';
import type { AggregateCall, Attribute, Expression, NamedExpression } from '../../plan/expression.ts';
import { expressionKey } from '../../plan/expression-key.ts';
import type { Aggregate, LogicalPlan } from '../../plan/logical-plan.ts';
import { INT } from '../../types/data-type.ts';
import { call } from '../build/calls.ts';
import { extended } from '../build/plans.ts';
import { hasVolatile } from '../facts/effects.ts';
import type { OptimizerContext, Rule } from '../rule.ts';
import { type AggregateItem, canTakeTwoSteps, inTwoSteps, type TwoSteps } from './two-step.ts';

/** These skip NULLs, heed no order, and have small states. Without rows they give NULL, or 0 for `count`. */
const SIMPLE_AGGREGATES = new Set(['count', 'sum', 'avg', 'min', 'max']);
const MAX_VALUE_SETS = 8;

/**
 * DISTINCT over several sets of values, or beside plain aggregates. Each row is copied once for each set, with the
 * other sets NULL, and a first aggregation that also groups by the sets removes the repeats. Plain aggregates take two
 * steps on the first copy. If one of them cannot, they get a copy of their own, which falls whole into one group.
 */
export const expandDistinctAggregates: Rule<Aggregate> = {
  name: 'expandDistinctAggregates',
  kinds: ['aggregate'],
  order: 'bottomUp',
  rewrite(aggregate, context) {
    const calls = aggregate.aggregates.map(({ expression }) => expression);
    if (!calls.every(isSimple) || aggregate.keys.some(({ expression }) => hasVolatile(expression))) return aggregate;
    const sets = new Map(calls.filter(({ distinct }) => distinct).map((each) => [setName(each), valuesOf(each)]));
    if (sets.size === 0 || sets.size > MAX_VALUE_SETS) return aggregate;
    const needsOwnCopy = !calls.every((each) => each.distinct || canTakeTwoSteps({ ...each, filter: undefined }));
    const copies = copiesOf(aggregate.input, [...(needsOwnCopy ? [[]] : []), ...sets.values()], context);
    const columnsOfSets = copies.columns.slice(needsOwnCopy ? 1 : 0);
    const setNames = [...sets.keys()];
    const steps = calls.map((each) => {
      if (each.distinct) return overColumns(each, columnsOfSets[setNames.indexOf(setName(each))], context);
      const whole = needsOwnCopy ? inOneGroup(each, context) : inTwoSteps(each, context);
      return { ...whole, partials: whole.partials.map((item) => guarded(item, [copies.isFirst, each.filter])) };
    });
    return assembled(aggregate, copies, steps);
  },
};

interface Copies {
  readonly plan: LogicalPlan;
  /** For each copy, the columns that have values in it alone. */
  readonly columns: readonly Attribute[][];
  /** Absent where there is only one. */
  readonly isFirst?: Expression;
}

function isSimple(aggregate: AggregateCall): boolean {
  const { name, args, orderBy } = aggregate;
  return SIMPLE_AGGREGATES.has(name) && args.length > 0 && !orderBy?.length && !hasVolatile(aggregate);
}

/** A row that the FILTER rejects gives NULLs. */
function valuesOf({ args, filter }: AggregateCall): Expression[] {
  return args.map((arg) => (filter === undefined ? arg : ifThenElse(filter, arg, literal(null, arg.type))));
}

function setName(aggregate: AggregateCall): string {
  return JSON.stringify(valuesOf(aggregate).map(expressionKey));
}

function copiesOf(input: LogicalPlan, sets: readonly Expression[][], context: OptimizerContext): Copies {
  const { ids } = context;
  const values = sets.map((set) => set.map((value) => ids.named('value', value)));
  const withValues = extended(input, values.flat());
  if (sets.length === 1) return { plan: withValues, columns: [values[0].map(({ attribute }) => attribute)] };
  const copy = ids.attribute('copy', INT);
  const columns = sets.map((set) => set.map(({ type }) => ids.attribute('value', type)));
  const projections = values.map((own, number) => [
    literal(number, INT),
    ...values.flatMap((set) =>
      set.map(({ attribute }) => (set === own ? reference(attribute) : literal(null, attribute.type))),
    ),
  ]);
  return {
    plan: { kind: 'expand', input: withValues, added: [copy, ...columns.flat()], projections },
    columns,
    isFirst: call(context, '=', reference(copy), literal(0, INT)),
  };
}

function overColumns(aggregate: AggregateCall, columns: readonly Attribute[], { ids }: OptimizerContext): TwoSteps {
  const attribute = ids.attribute(aggregate.name, aggregate.type);
  const expression = { ...aggregate, args: columns.map(reference), distinct: false, filter: undefined };
  return { partials: [], totals: [{ attribute, expression }], result: reference(attribute) };
}

/** The other groups of the first step have no rows for it, so the greatest result is the one that counts. */
function inOneGroup(aggregate: AggregateCall, context: OptimizerContext): TwoSteps {
  const { name, type } = aggregate;
  const [whole, picked] = [context.ids.attribute(name, type), context.ids.attribute(name, type)];
  return {
    partials: [{ attribute: whole, expression: aggregate }],
    totals: [{ attribute: picked, expression: call(context, 'max', reference(whole)) as AggregateCall }],
    result:
      name === 'count' ? { kind: 'coalesce', args: [reference(picked), literal(0, type)], type } : reference(picked),
  };
}

function guarded({ attribute, expression }: AggregateItem, conditions: (Expression | undefined)[]): AggregateItem {
  const terms = conditions.filter((condition) => condition !== undefined);
  return { attribute, expression: { ...expression, filter: terms.length === 0 ? undefined : allOf(terms) } };
}

function assembled({ keys, aggregates }: Aggregate, copies: Copies, steps: readonly TwoSteps[]): LogicalPlan {
  const keptKeys = keys.map(({ attribute }) => passThrough(attribute));
  const first: Aggregate = {
    kind: 'aggregate',
    input: copies.plan,
    keys: [...keys, ...copies.columns.flat().map(passThrough)],
    aggregates: steps.flatMap(({ partials }) => partials),
  };
  const second: Aggregate = {
    kind: 'aggregate',
    input: first,
    keys: keptKeys,
    aggregates: steps.flatMap(({ totals }) => totals),
  };
  const results = aggregates.map(
    ({ attribute }, index): NamedExpression => ({ attribute, expression: steps[index].result }),
  );
  return { kind: 'project', input: second, items: [...keptKeys, ...results] };
}
