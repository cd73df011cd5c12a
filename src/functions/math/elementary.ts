import { literal } from '../../plan/build.ts';
import { DOUBLE } from '../../types/data-type.ts';
import type { Exact } from '../../types/exact.ts';
import { type CallSite, type ScalarFunction, scalar } from '../definition.ts';
import { optional } from '../parameters.ts';

type Example = NonNullable<ScalarFunction['example']>;

/** Spark writes most of these names in capitals, but an alias as it was typed. */
export function capitalLabel(name: string): (args: readonly string[], call: CallSite) => string {
  return (args, call) => `${call.name === name ? name.toUpperCase() : call.name}(${args.join(', ')})`;
}

function ofOneDouble(
  name: string,
  run: (value: number) => number | null,
  summary: string,
  example: Example,
): ScalarFunction {
  const label = capitalLabel(name);
  return scalar({
    name,
    summary,
    example,
    parameters: { value: DOUBLE },
    returns: DOUBLE,
    label,
    neverFails: true,
    run,
  });
}

function mathConstant(name: string, value: number, summary: string): ScalarFunction {
  return scalar({
    name,
    summary,
    example: [`SELECT ${name}()`, String(value)],
    parameters: {},
    label: capitalLabel(name),
    rewrite: () => literal(value, DOUBLE),
  });
}

/** A logarithm is NULL at and below the point where it falls without bound. */
function above(limit: number, logarithm: (value: number) => number): (value: number) => number | null {
  return (value) => (value <= limit ? null : logarithm(value));
}

/** The textbook formula, as in Spark, which loses digits near zero and for large negative values. */
function inverseSinh(value: number): number {
  const square = value * value;
  return Number.isFinite(square) ? Math.log(value + Math.sqrt(square + 1)) : Math.asinh(value);
}

function roundHalfEven(value: number): number {
  const rounded = Math.round(value);
  const isOddTie = rounded - value === 0.5 && rounded % 2 !== 0;
  return isOddTie ? rounded - 1 : rounded;
}

const TRIGONOMETRY: readonly ScalarFunction[] = [
  ofOneDouble('sin', Math.sin, 'The sine of an angle in radians.', ['SELECT sin(pi() / 2)', '1.0']),
  ofOneDouble('cos', Math.cos, 'The cosine of an angle in radians.', ['SELECT cos(pi())', '-1.0']),
  ofOneDouble('tan', Math.tan, 'The tangent of an angle in radians.', ['SELECT round(tan(pi() / 4), 6)', '1.0']),
  ofOneDouble('cot', (angle) => 1 / Math.tan(angle), 'One divided by the tangent.', [
    'SELECT round(cot(0.5), 3)',
    '1.83',
  ]),
  ofOneDouble('sec', (angle) => 1 / Math.cos(angle), 'One divided by the cosine.', ['SELECT sec(pi())', '-1.0']),
  ofOneDouble('csc', (angle) => 1 / Math.sin(angle), 'One divided by the sine.', ['SELECT csc(pi() / 2)', '1.0']),
  ofOneDouble('asin', Math.asin, 'The angle, in radians, that has this sine.', ['SELECT degrees(asin(1))', '90.0']),
  ofOneDouble('acos', Math.acos, 'The angle, in radians, that has this cosine.', ['SELECT degrees(acos(-1))', '180.0']),
  ofOneDouble('atan', Math.atan, 'The angle, in radians, that has this tangent.', ['SELECT degrees(atan(1))', '45.0']),
  ofOneDouble('sinh', Math.sinh, 'The hyperbolic sine.', ['SELECT round(sinh(1), 3)', '1.175']),
  ofOneDouble('cosh', Math.cosh, 'The hyperbolic cosine.', ['SELECT round(cosh(1), 3)', '1.543']),
  ofOneDouble('tanh', Math.tanh, 'The hyperbolic tangent.', ['SELECT tanh(100)', '1.0']),
  ofOneDouble('asinh', inverseSinh, 'The inverse of `sinh`.', ['SELECT round(asinh(1), 3)', '0.881']),
  ofOneDouble('acosh', Math.acosh, 'The inverse of `cosh`.', ['SELECT round(acosh(2), 3)', '1.317']),
  ofOneDouble('atanh', Math.atanh, 'The inverse of `tanh`.', ['SELECT round(atanh(0.5), 3)', '0.549']),
  ofOneDouble('degrees', (angle) => angle * (180 / Math.PI), 'Radians as degrees.', [
    'SELECT degrees(pi() / 2)',
    '90.0',
  ]),
  ofOneDouble('radians', (angle) => angle * (Math.PI / 180), 'Degrees as radians.', [
    'SELECT radians(360) / pi()',
    '2.0',
  ]),
  mathConstant('pi', Math.PI, "The ratio of a circle's circumference to its diameter."),
  scalar({
    name: 'atan2',
    summary: 'The angle, in radians, from the x axis to the point (x, y).',
    example: ['SELECT degrees(atan2(1, -1))', '135.0'],
    parameters: { y: DOUBLE, x: DOUBLE },
    returns: DOUBLE,
    label: capitalLabel('atan2'),
    neverFails: true,
    run: (y: number, x: number) => Math.atan2(y + 0, x + 0),
  }),
  scalar({
    name: 'hypot',
    summary: 'The distance from the origin to the point (x, y).',
    example: ['SELECT hypot(5, 12)', '13.0'],
    parameters: { x: DOUBLE, y: DOUBLE },
    returns: DOUBLE,
    label: capitalLabel('hypot'),
    neverFails: true,
    run: Math.hypot,
  }),
];

const POWERS: readonly ScalarFunction[] = [
  ofOneDouble('sqrt', Math.sqrt, 'The square root. NaN for a negative number.', ['SELECT sqrt(81)', '9.0']),
  ofOneDouble('cbrt', Math.cbrt, 'The cube root.', ['SELECT cbrt(-64)', '-4.0']),
  ofOneDouble('exp', Math.exp, 'The number e raised to a power.', ['SELECT round(exp(2), 3)', '7.389']),
  ofOneDouble('expm1', Math.expm1, '`exp(value) - 1`, accurate near zero.', ['SELECT expm1(1e-20)', '1.0E-20']),
  ofOneDouble('log10', above(0, Math.log10), 'The logarithm to base 10.', ['SELECT log10(1000)', '3.0']),
  ofOneDouble(
    'log2',
    above(0, (value) => Math.log(value) / Math.LN2),
    'The logarithm to base 2.',
    ['SELECT log2(32)', '5.0'],
  ),
  ofOneDouble('log1p', above(-1, Math.log1p), '`ln(1 + value)`, accurate near zero.', [
    'SELECT log1p(1e-20)',
    '1.0E-20',
  ]),
  { ...ofOneDouble('ln', above(0, Math.log), 'The logarithm to base e.', ['SELECT ln(e())', '1.0']), label: undefined },
  mathConstant('e', Math.E, 'The base of natural logarithms.'),
  scalar({
    name: 'log',
    summary: 'The logarithm of the second argument to the base of the first. With one argument, as `ln`.',
    example: ['SELECT log(2, 64)', '6.0'],
    parameters: { base: DOUBLE, value: optional(DOUBLE) },
    returns: DOUBLE,
    label: (args) => `LOG(${args.length === 1 ? 'E(), ' : ''}${args.join(', ')})`,
    neverFails: true,
    rewrite: (call) => (call.args.length === 1 ? call.call('ln', call.args[0]) : undefined),
    run: (base: number, value: number) => (base <= 0 || value <= 0 ? null : Math.log(value) / Math.log(base)),
  }),
  scalar({
    name: 'power',
    aliases: ['pow'],
    summary: 'A number raised to a power.',
    example: ['SELECT power(3, 4)', '81.0'],
    parameters: { base: DOUBLE, exponent: DOUBLE },
    returns: DOUBLE,
    label: capitalLabel('power'),
    neverFails: true,
    run: Math.pow,
  }),
];

export const ELEMENTARY_FUNCTIONS: readonly ScalarFunction[] = [
  ...TRIGONOMETRY,
  ...POWERS,
  {
    ...ofOneDouble('rint', roundHalfEven, 'The nearest whole number; of two, the even one.', [
      'SELECT rint(6.5)',
      '6.0',
    ]),
    label: undefined,
  },
  scalar({
    name: 'signum',
    aliases: ['sign'],
    summary: '-1.0, 0.0 or 1.0, for a number or an interval below, at or above zero.',
    example: ['SELECT signum(-7)', '-1.0'],
    parameters: { value: [DOUBLE, 'yearMonthInterval', 'dayTimeInterval'] },
    returns: DOUBLE,
    label: capitalLabel('signum'),
    neverFails: true,
    run: (value: Exact) => Math.sign(Number(value)),
  }),
];
