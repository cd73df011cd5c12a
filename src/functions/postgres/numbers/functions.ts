import { SqlError } from '../../../errors/sql-error.ts';
import { literal } from '../../../plan/build.ts';
import type { Expression } from '../../../plan/expression.ts';
import { type DataType, type DecimalType, DOUBLE, INT } from '../../../types/data-type.ts';
import { divideExact, type Exact, powerOfTen, rescale } from '../../../types/exact.ts';
import { NUMERIC } from '../../../types/postgres/named-types.ts';
import { wholeDigits } from '../../coercion/decimal-types.ts';
import type { CallSite, ScalarFunction } from '../../definition.ts';
import { convert } from '../casts.ts';
import { type Overload, overloaded, sparks } from '../overloads.ts';
import { numberForms } from './arithmetic.ts';
import { fitted, numericType, scaleOf } from './numeric.ts';

/** No digit of a decimal lies further from its point. */
const FURTHEST_PLACE = 40;

function outOfDomain(name: string, value: number): SqlError {
  return new SqlError('INVALID_ARGUMENT', `\`${name}\` is not defined for ${value}.`);
}

/** On decimals these work in doubles too, and give 15 significant digits. */
function realFunction(names: readonly string[], ...forms: ((...args: number[]) => number)[]): ScalarFunction {
  const overloads = forms.flatMap((compute): Overload[] => [
    {
      takes: Array(compute.length).fill(DOUBLE),
      run: (...args: number[]) => {
        const result = compute(...args);
        if (Number.isFinite(result) || !args.every(Number.isFinite)) return result;
        throw outOfDomain(names[0], args[0]);
      },
    },
    {
      takes: Array(compute.length).fill('decimal'),
      as: (args, call) =>
        convert(call.call(call.name, ...args.map((arg) => convert(arg, DOUBLE, call))), NUMERIC, call),
    },
  ]);
  return overloaded(names, overloads);
}

type Rounder = (unscaled: Exact, droppedDigits: number) => Exact;

const roundHalfUp: Rounder = (unscaled, dropped) => rescale(unscaled, dropped, 0);
const truncate: Rounder = (unscaled, dropped) => divideExact(unscaled, powerOfTen(dropped));

/** With a constant number of places, the result has just that scale. */
function roundedType([value, places]: readonly Expression[]): DataType {
  const type = value.type as DecimalType;
  const isKnown = places.kind === 'literal' && places.value !== null;
  return numericType(wholeDigits(type) + 1, isKnown ? Math.max(Number(places.value), 0) : type.scale, !isKnown);
}

function rounding(name: string, ofDouble: Overload, round: Rounder): ScalarFunction {
  return overloaded(name, [
    ofDouble,
    { takes: ['decimal'], as: ([value], call) => call.call(call.name, value, literal(0, INT)) },
    overloadToPlaces(round),
  ]);
}

function overloadToPlaces(round: Rounder): Overload {
  return {
    takes: ['decimal', INT],
    returns: roundedType,
    prepare: ({ argTypes, type }) => {
      const scale = scaleOf(argTypes[0]);
      return (unscaled: Exact, wanted: number) => {
        const places = Math.max(Math.min(wanted, scale), -FURTHEST_PLACE);
        return fitted(round(unscaled, scale - places), places, type);
      };
    },
  };
}

function wholePart(names: readonly string[], ofDouble: (value: number) => number): ScalarFunction {
  return overloaded(names, [{ takes: [DOUBLE], run: ofDouble }, sparks(names[0], 'decimal')]);
}

function wholeQuotient([dividend, divisor]: Expression[], call: CallSite): Expression {
  const multiple = call.call('pg_catalog.-', dividend, call.call('pg_catalog.%', dividend, divisor));
  return call.call('pg_catalog.trunc', call.call('pg_catalog./', multiple, divisor));
}

export const NUMBER_FUNCTIONS: readonly ScalarFunction[] = [
  realFunction(['power', 'pow', '^'], (base, exponent) => base ** exponent),
  realFunction(['sqrt', 'prefix|/'], Math.sqrt),
  realFunction(['exp'], Math.exp),
  realFunction(['ln'], Math.log),
  realFunction(['log', 'log10'], Math.log10, (base, value) => Math.log(value) / Math.log(base)),
  ...(['asin', 'acos', 'acosh'] as const).map((name) => realFunction([name], Math[name])),
  rounding('round', sparks('rint', DOUBLE), roundHalfUp),
  rounding('trunc', { takes: [DOUBLE], run: Math.trunc }, truncate),
  wholePart(['ceil', 'ceiling'], Math.ceil),
  wholePart(['floor'], Math.floor),
  overloaded('sign', [
    { takes: [DOUBLE], run: Math.sign },
    { takes: ['decimal'], returns: numericType(1, 0, false), run: (value: Exact) => Math.sign(Number(value)) },
  ]),
  overloaded(['%', 'mod'], numberForms('%')),
  overloaded('div', [{ takes: ['decimal', 'decimal'], as: wholeQuotient }]),
  overloaded('prefix@', [sparks('abs', 'any')]),
  overloaded('width_bucket', [
    {
      takes: [DOUBLE, DOUBLE, DOUBLE, INT],
      as: (args, call) => convert(call.call('width_bucket', ...args), INT, call),
    },
  ]),
];
