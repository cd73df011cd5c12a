import { anyOf, filtered, passThrough, reference, TRUE } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import { referencedColumns } from '../../plan/references.ts';
import { call } from '../build/calls.ts';
import { extended, type SharedPlan, withoutRepeats } from '../build/plans.ts';
import type { OptimizerContext } from '../rule.ts';
import type { Probe } from './separate.ts';
import { substituteDeeply } from './substitute-deeply.ts';

/** A probe of a subquery, with the values that NOT IN tests and the columns that it compares them with. */
interface Comparisons extends Probe {
  readonly values: readonly Expression[];
  readonly columns: readonly Expression[];
}

/**
 * Probes for the rows of a subquery that are not known to differ from the values, because of a NULL on either side.
 * One join on `value = column OR value = column IS NULL` would have no key to hash on.
 */
export function probesForUnknown(shared: SharedPlan, original: Comparisons, context: OptimizerContext): Probe[] {
  const read = (): Comparisons => readAgain(shared, original);
  if (original.values.length === 1) return [probeSummary(read(), context)];
  return [probeRowsWithNull(read(), context), probeForValuesWithNull(read(), context)];
}

function readAgain(shared: SharedPlan, { right, conditions, values, columns }: Comparisons): Comparisons {
  const output = withoutRepeats(outputOf(right));
  const again = shared.readAgain(output);
  const renames = new Map(output.map(({ id }, index) => [id, reference(again.output[index])]));
  const renamed = (expression: Expression): Expression => substituteDeeply(expression, renames);
  return { right: again, conditions: conditions.map(renamed), values, columns: columns.map(renamed) };
}

/** With one column it matters only whether it is NULL, so two rows for each combination of correlated columns do. */
function probeSummary({ right, conditions, values, columns }: Comparisons, context: OptimizerContext): Probe {
  const used = referencedColumns(conditions);
  const correlated = outputOf(right).filter(({ id }) => used.has(id));
  const hasNull = context.ids.named('has_null', anyNull(columns, context));
  return {
    right: { kind: 'aggregate', input: right, keys: [...correlated.map(passThrough), hasNull], aggregates: [] },
    conditions: [...conditions, anyOf([reference(hasNull.attribute), anyNull(values, context)])],
  };
}

function probeRowsWithNull(comparisons: Comparisons, context: OptimizerContext): Probe {
  const { right, conditions, columns } = comparisons;
  return {
    right: filtered(right, [anyNull(columns, context)]),
    conditions: [...conditions, ...noneDiffers(comparisons, context)],
  };
}

/** The test for a NULL is written as a key, so that the other outer rows miss at once. */
function probeForValuesWithNull(comparisons: Comparisons, context: OptimizerContext): Probe {
  const { right, conditions, values } = comparisons;
  const always = context.ids.named('always', TRUE);
  const key = call(context, '=', anyNull(values, context), reference(always.attribute));
  return { right: extended(right, [always]), conditions: [key, ...conditions, ...noneDiffers(comparisons, context)] };
}

function noneDiffers({ values, columns }: Comparisons, context: OptimizerContext): Expression[] {
  return values.map((value, index) => {
    const equality = call(context, '=', value, columns[index]);
    return anyOf([equality, call(context, 'isnull', equality)]);
  });
}

function anyNull(expressions: readonly Expression[], context: OptimizerContext): Expression {
  return anyOf(expressions.map((expression) => call(context, 'isnull', expression)));
}
