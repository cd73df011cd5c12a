import { castNeverFails } from '../../functions/cast/index.ts';
import { literal } from '../../plan/build.ts';
import { asConstantComparison, type ConstantComparison } from '../../plan/comparison.ts';
import type { Call, Cast, Expression, InList } from '../../plan/expression.ts';
import { type DataType, isIntegral } from '../../types/data-type.ts';
import { type Exact, fitsPrecision, floorDivideExact, floorModExact, powerOfTen } from '../../types/exact.ts';
import { call } from '../build/calls.ts';
import type { ExpressionRule, OptimizerContext } from '../rule.ts';

const INTEGER_BITS: Readonly<Record<string, number>> = { tinyint: 8, smallint: 16, int: 32, bigint: 64 };

/**
 * `CAST(i AS BIGINT) < 5` becomes `i < 5`, which a scan can use. Only a cast between exact numbers that loses nothing
 * is removed, so it keeps both order and equality. A constant between two values rounds down: `i < 2.5` is `i <= 2`.
 */
export const unwrapCasts: ExpressionRule<Call | InList> = {
  name: 'unwrapCasts',
  kinds: ['call', 'inList'],
  rewrite(node, context) {
    if (node.kind === 'inList') return unwrapInList(node);
    const comparison = asConstantComparison(node);
    return (comparison && unwrapComparison(comparison, context)) ?? node;
  },
};

function unwrapComparison(comparison: ConstantComparison, context: OptimizerContext): Expression | undefined {
  const { operand, operator, constant } = comparison;
  if (!isLosslessCast(operand) || constant.value === null) return undefined;
  const narrow = narrowed(constant.value as Exact, operand);
  if (narrow === undefined) return undefined;
  const bound = literal(narrow.floor, operand.input.type);
  if (narrow.isExact) return call(context, operator, operand.input, bound);
  if (operator === '=' || operator === '<=>') return undefined;
  return call(context, operator === '<' || operator === '<=' ? '<=' : '>', operand.input, bound);
}

function unwrapInList(node: InList): Expression {
  const cast = node.input;
  if (!isLosslessCast(cast)) return node;
  const values = node.values.flatMap((value) => {
    if (value === null) return [null];
    const narrow = narrowed(value as Exact, cast);
    return narrow?.isExact ? [narrow.floor] : [];
  });
  // With an empty list, NULL IN (...) would no longer be NULL.
  return values.length === 0 ? node : { ...node, input: cast.input, values };
}

function isLosslessCast(node: Expression): node is Cast {
  if (node.kind !== 'cast') return false;
  const [from, to] = [node.input.type, node.type];
  return isExact(from) && isExact(to) && scaleOf(to) >= scaleOf(from) && castNeverFails(from, to, 'ansi');
}

/** The greatest value of the cast's input type that is not above `value`, if the type reaches that far. */
function narrowed(value: Exact, { type, input }: Cast): { floor: Exact; isExact: boolean } | undefined {
  const unit = powerOfTen(scaleOf(type) - scaleOf(input.type));
  const floor = floorDivideExact(value, unit);
  return fits(floor, input.type) ? { floor, isExact: floorModExact(value, unit) === 0 } : undefined;
}

function fits(value: Exact, type: DataType): boolean {
  if (type.kind === 'decimal') return fitsPrecision(value, type.precision);
  const limit = 2 ** (INTEGER_BITS[type.kind] - 1);
  return value >= -limit && value < limit;
}

function isExact(type: DataType): boolean {
  return isIntegral(type) || type.kind === 'decimal';
}

function scaleOf(type: DataType): number {
  return type.kind === 'decimal' ? type.scale : 0;
}
