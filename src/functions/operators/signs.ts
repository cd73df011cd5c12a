import { SqlError } from '../../errors/sql-error.ts';
import type { Expression } from '../../plan/expression.ts';
import { type DecimalType, DOUBLE, isFloating, isIntegral, isNumeric } from '../../types/data-type.ts';
import { absExact, type Exact, fitsPrecision, negateExact } from '../../types/exact.ts';
import { roundUnscaled } from '../../types/rounding.ts';
import { typeSql } from '../../types/type-names.ts';
import { unexpectedInputType } from '../binding/errors.ts';
import { castModeOf, castTo } from '../coercion/cast-to.ts';
import { rewriteDatetimeArithmetic } from '../datetime/arithmetic.ts';
import {
  type Binding,
  type CallSite,
  type Implementation,
  type ScalarFunction,
  type Signature,
  scalar,
} from '../definition.ts';
import { integralGuard } from './numeric-operations.ts';

function numericOperand(call: CallSite): Expression {
  const [operand] = call.args;
  if (isNumeric(operand.type)) return operand;
  if (operand.type.kind === 'string' || operand.type.kind === 'void') return castTo(operand, DOUBLE, call.env);
  throw unexpectedInputType(call, 0, 'a number or an interval');
}

function bindOperand(call: CallSite): Binding {
  const operand = numericOperand(call);
  return { type: operand.type, args: [operand] };
}

/** Spark reverses the sign of a decimal in 128-bit decimal arithmetic, which keeps this many digits. */
const NEGATED_DIGITS = 34;

function roundedNegation(value: Exact, type: DecimalType): Exact {
  const excess = String(absExact(value)).length - NEGATED_DIGITS;
  const rounded = roundUnscaled(negateExact(value), 0, -excess, 'halfEven');
  if (fitsPrecision(rounded, type.precision)) return rounded;
  throw new SqlError(
    'NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION',
    `A change of sign rounds a decimal to ${NEGATED_DIGITS} digits, and this one then overflows ${typeSql(type)}.`,
  );
}

function signOperation(
  onExact: (value: Exact) => Exact,
  onDouble: (value: number) => number,
): (signature: Signature) => Implementation {
  return ({ type, env }) => {
    if (isFloating(type)) return onDouble;
    if (type.kind === 'decimal' && type.precision > NEGATED_DIGITS) {
      return (value: Exact) => (onExact(value) === value ? value : roundedNegation(value, type));
    }
    if (!isIntegral(type)) return onExact;
    const guard = integralGuard(type, castModeOf(env));
    return (value: Exact) => guard(onExact(value));
  };
}

export const SIGN_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'negative',
    summary: 'A number or an interval with its sign reversed.',
    example: ['SELECT negative(2.5)', '-2.5'],
    parameters: { value: 'any' },
    rewrite: (call) => rewriteDatetimeArithmetic('negative', call),
    bind: bindOperand,
    prepare: signOperation(negateExact, (value) => -value),
  }),
  scalar({
    name: 'prefix-',
    parameters: { value: 'any' },
    label: ([value]) => `(- ${value})`,
    rewrite: (call) => call.call('negative', call.args[0]),
  }),
  scalar({
    name: 'positive',
    summary: 'A number or an interval, unchanged.',
    example: ['SELECT positive(-7)', '-7'],
    parameters: { value: 'any' },
    label: ([value]) => `(+ ${value})`,
    neverFails: true,
    rewrite: (call) => rewriteDatetimeArithmetic('positive', call),
    bind: bindOperand,
    run: (value: Exact) => value,
  }),
  scalar({
    name: 'abs',
    summary: 'A number or an interval without its sign.',
    example: ['SELECT abs(-7.5)', '7.5'],
    parameters: { value: 'any' },
    rewrite: (call) => rewriteDatetimeArithmetic('abs', call),
    bind: bindOperand,
    prepare: signOperation(absExact, Math.abs),
  }),
];
