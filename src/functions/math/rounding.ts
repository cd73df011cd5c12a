import { SqlError } from '../../errors/sql-error.ts';
import { literal } from '../../plan/build.ts';
import type { Expression, Literal } from '../../plan/expression.ts';
import { isFoldable } from '../../plan/references.ts';
import { BIGINT, type DataType, DOUBLE, INT, isIntegral } from '../../types/data-type.ts';
import type { Exact } from '../../types/exact.ts';
import { type RoundingMode, roundDouble, roundUnscaled } from '../../types/rounding.ts';
import { unexpectedInputType } from '../binding/errors.ts';
import { saturateToBigint } from '../cast/from-number.ts';
import { castModeOf } from '../coercion/cast-to.ts';
import { boundedDecimal, wholeDigits } from '../coercion/decimal-types.ts';
import { implicitCast } from '../coercion/implicit-cast.ts';
import {
  type Binding,
  type CallSite,
  type Implementation,
  type ScalarFunction,
  type Signature,
  scalar,
} from '../definition.ts';
import { decimalGuard, integralGuard } from '../operators/numeric-operations.ts';
import { constant, type Expected, optional } from '../parameters.ts';
import { capitalLabel } from './elementary.ts';

type Description = Pick<ScalarFunction, 'name' | 'aliases' | 'summary' | 'example'>;

interface Rounding {
  readonly digits: number;
}

/** A decimal gains a whole digit, since 9.9 may become 10. */
function roundedType(type: DataType, digits: number): DataType {
  if (type.kind !== 'decimal') return type;
  const whole = wholeDigits(type) + 1;
  if (digits < 0) return boundedDecimal(Math.max(whole, 1 - digits), 0);
  const scale = Math.min(type.scale, digits);
  return boundedDecimal(whole + scale, scale);
}

function exactRounder(
  { argTypes: [input], type, env, options }: Signature<Rounding>,
  mode: RoundingMode,
): Implementation {
  const scale = input.kind === 'decimal' ? input.scale : 0;
  const guard = type.kind === 'decimal' ? decimalGuard(type, 'ansi') : integralGuard(type, castModeOf(env));
  return (value: Exact) => guard(roundUnscaled(value, scale, options.digits, mode));
}

function roundToNearest(mode: 'halfUp' | 'halfEven', description: Description): ScalarFunction {
  return scalar<Rounding>({
    ...description,
    parameters: { value: 'numeric', digits: optional(constant(INT), literal(0, INT)) },
    bind: ({ args: [value, written] }) => {
      const digits = ((written as Literal).value ?? 0) as number;
      return { type: roundedType(value.type, digits), options: { digits } };
    },
    prepare: (signature) => {
      const { type, options } = signature;
      if (type.kind === 'decimal' || isIntegral(type)) return exactRounder(signature, mode);
      const round = (value: number): number => roundDouble(value, options.digits, mode);
      return type.kind === 'float' ? (value: number) => Math.fround(round(value)) : round;
    },
  });
}

function firstArgumentAs(call: CallSite, expected: Expected): Expression {
  const value = implicitCast(call.args[0], expected, call.env);
  if (value === undefined) throw unexpectedInputType(call, 0, 'a number');
  return value;
}

function bindToWhole(call: CallSite): Binding<Rounding> {
  const value = firstArgumentAs(call, [DOUBLE, 'decimal', BIGINT]);
  const decimal = value.type.kind === 'decimal' ? value.type : undefined;
  const type = decimal === undefined ? BIGINT : decimal.scale === 0 ? decimal : roundedType(decimal, 0);
  return { type, args: [value], options: { digits: 0 } };
}

function bindToDigits(call: CallSite): Binding<Rounding> {
  const written = call.args[1];
  const digits = written.type.kind === 'int' && isFoldable(written) ? call.evaluate(written) : null;
  if (typeof digits !== 'number') {
    throw new SqlError('NON_FOLDABLE_ARGUMENT', `The digits of \`${call.name}\` must be a constant INT.`);
  }
  const value = firstArgumentAs(call, 'decimal');
  return { type: roundedType(value.type, digits), args: [value], options: { digits } };
}

function roundOneWay(mode: 'ceiling' | 'floor', description: Description): ScalarFunction {
  const roundToWhole = mode === 'ceiling' ? Math.ceil : Math.floor;
  return scalar<Rounding>({
    ...description,
    parameters: { value: 'any', digits: optional('any') },
    label: (args, call) =>
      args.length === 1 ? capitalLabel(description.name)(args, call) : `${call.name}(${args.join(', ')})`,
    bind: (call) => (call.args.length === 1 ? bindToWhole(call) : bindToDigits(call)),
    prepare: (signature) =>
      signature.argTypes[0].kind === 'double'
        ? (value: number) => saturateToBigint(roundToWhole(value))
        : exactRounder(signature, mode),
  });
}

export const ROUNDING_FUNCTIONS: readonly ScalarFunction[] = [
  roundToNearest('halfUp', {
    name: 'round',
    summary: 'Rounds to a number of digits after the point. Halves go away from zero.',
    example: ['SELECT round(6.45, 1), round(1250, -2)', '6.5\t1300'],
  }),
  roundToNearest('halfEven', {
    name: 'bround',
    summary: 'Rounds to a number of digits after the point. Halves go to the even neighbour.',
    example: ['SELECT bround(6.45, 1), bround(1250, -2)', '6.4\t1200'],
  }),
  roundOneWay('ceiling', {
    name: 'ceil',
    aliases: ['ceiling'],
    summary: 'Rounds up, to a whole number or to a number of digits after the point.',
    example: ['SELECT ceil(6.41), ceil(6.41, 1)', '7\t6.5'],
  }),
  roundOneWay('floor', {
    name: 'floor',
    summary: 'Rounds down, to a whole number or to a number of digits after the point.',
    example: ['SELECT floor(-6.41), floor(6.49, 1)', '-7\t6.4'],
  }),
];
