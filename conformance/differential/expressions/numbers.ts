import { FAMILIES } from '../data/kinds.ts';
import { type FormsByKind, forKinds, forms } from './form.ts';

const ARITHMETIC = forms`
  !({T} {+|-|*} {T})
  !({T} {+|-|*} {byte})
  !({T} % {T})
  !pmod({T}, {T})
  !(- {T})
  !abs({T})
  !{round|bround}({T}{|, 0|, 1|, 2|, -1|, -2|, 7})
  {try_add|try_subtract|try_multiply|try_mod}({T}, {T})
  {nullifzero|zeroifnull}({T})
`;

const BITWISE = forms`
  ({T} {&|^} {T})
  (~ {T})
`;

const SHIFTS = ['{shiftleft|shiftright|shiftrightunsigned}({T}, {int})'];

export const NUMBER_FORMS: readonly FormsByKind[] = [
  // Spark gives zeroifnull the type of coalesce(x, 0), which is wider for the smallest kinds. Any hole accepts that.
  forKinds(FAMILIES.number, ARITHMETIC),
  forKinds(FAMILIES.integral, [...BITWISE, '({T} | {T})']),
  forKinds(['int', 'long'], SHIFTS),
  {
    bool: ['isnan({double})', 'isnan({float})'],
    byte: ['bit_get({integral}, {0|1|7})'],
    int: forms`
      !({int} {+|-|*|%} {short})
      bit_count({integral})
      hash({ordered}, {ordered})
    `,
    long: forms`
      !({long} {+|-|*|%} {integral})
      !({exact} div {exact})
      {ceil|floor}({double})
      {ceil|floor}({long})
      factorial({int})
      xxhash64({ordered}, {ordered})
      width_bucket({double}, {double}, {double}, {~long})
    `,
    float: ['nanvl({float}, {float})'],
    double: forms`
      !({integral} / {integral})
      !({double} {+|-|*|/|%} {number})
      !({number} {+|-|*|/} {double})
      try_divide({number}, {double})
      {sqrt|rint|signum}({number})
      nanvl({double}, {double})
    `,
    decimal: forms`
      !({decimal} {+|-|*|/|%} {exact})
      !({exact} {+|-|*|/|%} {decimal})
      !({@decimal} {+|-|*|/} {@decimal})
      !({decimal} {+|*|/} {2|100|0.5|1.000001})
      {try_add|try_subtract|try_multiply|try_divide}({decimal}, {exact})
      try_divide({exact}, {decimal})
      !{ceil|floor}({decimal})
      !!{ceil|floor}({exact}, {0|1|-1|3})
    `,
  },
];

/** Their last bit is the math library's choice, so they are only ever shown, and never computed with. */
export const INEXACT_FORMS = forms`
  {exp|expm1|ln|log10|log2|log1p|cbrt|degrees|radians}({number})
  {sin|cos|tan|cot|asin|acos|atan|sinh|cosh|tanh}({number})
  {pow|atan2|hypot|log}({number}, {number})
`;
