import { BINARY, DOUBLE, STRING } from '../../types/data-type.ts';
import { isUntyped } from '../coercion/untyped.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { concatenateArrays } from './arrays/functions.ts';
import { convert, retagged } from './casts.ts';
import { DIFFERENCES, INTERVAL_NEGATION, INTERVAL_PRODUCTS, INTERVAL_QUOTIENT, SUMS } from './datetime/arithmetic.ts';
import { DIVISION_FORMS, NUMERIC_OPERATION, numberForms, WHOLE_TYPES } from './numbers/arithmetic.ts';
import { type Overload, overloaded, sparks } from './overloads.ts';

const SIGNED_TYPES = [DOUBLE, ...WHOLE_TYPES, 'decimal'] as const;

function bitwise(operator: string, sparkName = operator): ScalarFunction {
  return overloaded(
    operator,
    WHOLE_TYPES.map((type) => sparks(sparkName, type, type)),
  );
}

function negation(type: Overload['takes'][number]): Overload {
  return { takes: [type], as: ([value], call) => retagged(call.call('prefix-', value), value.type, call) };
}

/** Joins strings, arrays, bytes or jsonb. Beside a string, any value is written as text. */
const concatenation = scalar({
  name: '||',
  parameters: { left: 'any', right: 'any' },
  rewrite: (call) => {
    const { args } = call;
    const typed = args.filter((arg) => !isUntyped(arg)).map(({ type }) => type);
    if (typed.some(({ kind }) => kind === 'array')) return concatenateArrays(call);
    if (typed.length > 0 && typed.every(({ postgres }) => postgres === 'jsonb')) {
      return call.call('pg_catalog.jsonb_concat', ...args);
    }
    const type = typed.length > 0 && typed.every(({ kind }) => kind === 'binary') ? BINARY : STRING;
    return call.call('concat', ...args.map((arg) => convert(arg, type, call)));
  },
});

export const OPERATORS: readonly ScalarFunction[] = [
  overloaded('+', [...numberForms('+'), ...SUMS]),
  overloaded('-', [...numberForms('-'), ...DIFFERENCES]),
  overloaded('*', [...numberForms('*'), ...INTERVAL_PRODUCTS]),
  overloaded('/', [...DIVISION_FORMS, INTERVAL_QUOTIENT]),
  overloaded('prefix-', [...SIGNED_TYPES.map(negation), INTERVAL_NEGATION]),
  overloaded(
    'prefix+',
    SIGNED_TYPES.map((type) => ({ takes: [type], as: ([value]) => value })),
  ),
  overloaded(
    'prefix~',
    WHOLE_TYPES.map((type) => sparks('~', type)),
  ),
  bitwise('&'),
  bitwise('|'),
  bitwise('#', '^'),
  overloaded('<<', [sparks('<<', 'any', 'any')]),
  overloaded('>>', [sparks('>>', 'any', 'any')]),
  concatenation,
  NUMERIC_OPERATION,
];
