import type { Expression } from '../../../plan/expression.ts';
import {
  BIGINT,
  type DecimalType,
  DOUBLE,
  FLOAT,
  INT,
  MAX_DECIMAL_PRECISION,
  SMALLINT,
} from '../../../types/data-type.ts';
import { addExact, type Exact, multiplyExact, remainderExact, rescale, subtractExact } from '../../../types/exact.ts';
import { castTo } from '../../coercion/cast-to.ts';
import { decimalForOperand, wholeDigits } from '../../coercion/decimal-types.ts';
import { type CallSite, type ScalarFunction, scalar } from '../../definition.ts';
import { type Overload, sparks } from '../overloads.ts';
import { divisionByZero, fitted, numericType, quotient, quotientType, scaleOf } from './numeric.ts';

type ExactOperator = '+' | '-' | '*' | '%';

export const WHOLE_TYPES = [SMALLINT, INT, BIGINT];
const FLOAT_TYPES = [FLOAT, DOUBLE];

/** Spark keeps this much of a fraction, however long the whole part may be. */
const SCALE_THAT_SPARK_KEEPS = 6;

/** Beside a float, any other number makes the operation one of doubles, and beside a decimal an integer is one too. */
function withMixedForms(forms: readonly Overload[]): Overload[] {
  const decimal = forms.find(({ takes }) => takes[0] === 'decimal');
  const mixed = WHOLE_TYPES.flatMap((whole): Overload['takes'][] => [
    ['decimal', whole],
    [whole, 'decimal'],
  ]);
  const asDecimals = (args: Expression[], call: CallSite): Expression =>
    call.call(call.name, ...args.map((arg) => (arg.type.kind === 'decimal' ? arg : wholeAsDecimal(arg, call))));
  return decimal === undefined ? [...forms] : [...forms, ...mixed.map((takes) => ({ takes, as: asDecimals }))];
}

function wholeAsDecimal(whole: Expression, { env }: CallSite): Expression {
  return castTo(whole, decimalForOperand(whole, env), env);
}

export function numberForms(operator: ExactOperator): Overload[] {
  const machineTypes = operator === '%' ? WHOLE_TYPES : [...WHOLE_TYPES, ...FLOAT_TYPES];
  return withMixedForms([
    ...machineTypes.map((type) => sparks(operator, type, type)),
    { takes: ['decimal', 'decimal'], as: (args, call) => decimalOperation(operator, args, call) },
  ]);
}

export const DIVISION_FORMS: readonly Overload[] = withMixedForms([
  ...WHOLE_TYPES.map(
    (type): Overload => ({
      takes: [type, type],
      as: (args, call) => castTo(call.call('div', ...args), type, call.env),
    }),
  ),
  ...FLOAT_TYPES.map(
    (type): Overload => ({
      takes: [type, type],
      as: (args, call) => castTo(call.call('/', ...args), type, call.env),
    }),
  ),
  {
    takes: ['decimal', 'decimal'],
    returns: ([left, right]) => quotientType(wholeDigits(left.type as DecimalType) + scaleOf(right.type)),
    prepare:
      ({ argTypes, type }) =>
      (dividend: Exact, divisor: Exact) =>
        quotient(dividend, divisor, argTypes, type),
  },
]);

/** Spark's own operator, which has an inline form, wherever it drops no digit. */
function decimalOperation(operator: ExactOperator, args: Expression[], call: CallSite): Expression {
  const [left, right] = args.map(({ type }) => type as DecimalType);
  const isProduct = operator === '*';
  const scale = isProduct ? left.scale + right.scale : Math.max(left.scale, right.scale);
  const whole =
    1 + (isProduct ? wholeDigits(left) + wholeDigits(right) : Math.max(wholeDigits(left), wholeDigits(right)));
  const isFree = left.postgres !== undefined || right.postgres !== undefined;
  const isExact = scale <= SCALE_THAT_SPARK_KEEPS || whole + scale <= MAX_DECIMAL_PRECISION;
  if (isExact && !isFree) return call.call(operator, ...args);
  const type = numericType(whole, scale, isFree);
  return { kind: 'call', name: 'pg_catalog.numeric_operation', args, env: call.env, options: operator, type };
}

const ALIGNED_OPERATIONS = {
  '+': addExact,
  '-': subtractExact,
  '%': (dividend: Exact, divisor: Exact): Exact => {
    if (divisor === 0) throw divisionByZero();
    return remainderExact(dividend, divisor);
  },
};

export const NUMERIC_OPERATION: ScalarFunction = scalar<ExactOperator>({
  name: 'numeric_operation',
  parameters: { left: 'decimal', right: 'decimal' },
  prepare: ({ argTypes, type, options: operator }) => {
    const [leftScale, rightScale] = argTypes.map(scaleOf);
    if (operator === '*')
      return (left: Exact, right: Exact) => fitted(multiplyExact(left, right), leftScale + rightScale, type);
    const scale = Math.max(leftScale, rightScale);
    const operate = ALIGNED_OPERATIONS[operator];
    return (left: Exact, right: Exact) =>
      fitted(operate(rescale(left, leftScale, scale), rescale(right, rightScale, scale)), scale, type);
  },
});
