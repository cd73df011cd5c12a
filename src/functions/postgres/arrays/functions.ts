import { literal } from '../../../plan/build.ts';
import type { Expression } from '../../../plan/expression.ts';
import { type ArrayType, arrayType, BOOLEAN, type DataType, INT, STRING } from '../../../types/data-type.ts';
import { valueKey } from '../../../types/ordering.ts';
import { isJsonText, isVector } from '../../../types/postgres/named-types.ts';
import { valueText } from '../../../types/postgres/value-text.ts';
import type { Row, Value } from '../../../types/value.ts';
import { castToCommonType } from '../../coercion/common-type.ts';
import { isUntyped } from '../../coercion/untyped.ts';
import { type CallSite, type Implementation, type ScalarFunction, type Signature, scalar } from '../../definition.ts';
import { joinChecked } from '../../limits/result-size.ts';
import { convert } from '../casts.ts';
import { type Overload, overloaded } from '../overloads.ts';

type Keys = ReadonlySet<unknown>;

export function elementOf(type: DataType): DataType {
  return (type as ArrayType).element;
}

export function lowerBound(type: DataType): number {
  return isVector(type) ? 0 : 1;
}

/** Both operands as arrays of one type. An untyped operand is the text of an array. */
function commonArrays(args: readonly Expression[], call: CallSite): Expression[] {
  const known = args.find(({ type }) => type.kind === 'array')?.type ?? arrayType(STRING);
  const arrays = args.map((arg) => {
    if (isUntyped(arg)) return convert(arg, known, call);
    return arg.type.kind === 'array' ? arg : call.call('array', arg);
  });
  return castToCommonType('The arrays', arrays, call.env);
}

export function concatenateArrays(call: CallSite): Expression {
  return call.call('pg_catalog.array_cat', ...call.args);
}

/** A function of an array and a value that could be an element of it, which it gets as an array of one. */
function withElement(
  name: string,
  resultOf: (array: DataType) => DataType,
  run: (array: Row, matches: (candidate: Value) => boolean) => Value,
): ScalarFunction {
  return scalar({
    name,
    parameters: { array: 'any', element: 'any' },
    bind: (call) => {
      const [array, element] = call.args;
      const args = commonArrays([array, singleton(element, array, call)], call);
      return { type: resultOf(args[0].type), args };
    },
    prepare: ({ argTypes }) => {
      const keyOf = valueKey(elementOf(argTypes[0]));
      return (array: Row, [element]: Row) => run(array, (candidate) => keyOf(candidate) === keyOf(element));
    },
  });
}

function singleton(element: Expression, array: Expression, call: CallSite): Expression {
  const takesType = isUntyped(element) && array.type.kind === 'array' && array.type.element.kind !== 'void';
  return call.call('array', takesType ? convert(element, elementOf(array.type), call) : element);
}

/** NULL elements match nothing. */
function setTest(name: string, test: (left: Keys, right: Keys) => boolean): ScalarFunction {
  return scalar({
    name,
    parameters: { left: 'any', right: 'any' },
    bind: (call) => ({ type: BOOLEAN, args: commonArrays(call.args, call) }),
    prepare: ({ argTypes }) => {
      const keyOf = valueKey(elementOf(argTypes[0]));
      const keysOf = (array: Row): Keys => new Set(array.map((item) => (item === null ? Symbol() : keyOf(item))));
      return (left: Row, right: Row) => test(keysOf(left), keysOf(right));
    },
  });
}

/** The length of each dimension. An empty array has none. */
function dimensionsOf(array: Row, type: DataType): number[] {
  if (array.length === 0) return [];
  const element = elementOf(type);
  return element.kind === 'array' ? [array.length, ...dimensionsOf((array[0] ?? []) as Row, element)] : [array.length];
}

function dimension(name: string, measure: (length: number, lower: number) => number): ScalarFunction {
  const prepare =
    ({ argTypes: [type] }: Signature): Implementation =>
    (array: Row, which: number) => {
      const length = dimensionsOf(array, type)[which - 1];
      return length === undefined ? null : measure(length, lowerBound(type));
    };
  return overloaded(name, [{ takes: ['array', INT], returns: INT, prepare }], { neverFails: true });
}

const joinElements: Omit<Overload, 'takes'> = {
  returns: STRING,
  prepare: ({ argTypes: [type], env }) => {
    const isNested = elementOf(type).kind === 'array';
    const text = valueText(isNested ? elementOf(elementOf(type)) : elementOf(type), env);
    return (array: Row | null, delimiter: string | null, nullText: string | null = null) => {
      if (array === null || delimiter === null) return null;
      const texts = (isNested ? array.flat() : array).map((item) => (item === null ? nullText : text(item)));
      return joinChecked(
        texts.filter((item) => item !== null),
        delimiter,
      );
    };
  },
};

function splitText(text: string | null, delimiter: string | null, nullText: string | null = null): Value {
  if (text === null || text === '') return text === null ? null : [];
  const parts = delimiter === null ? [...text] : delimiter === '' ? [text] : text.split(delimiter);
  return parts.map((part) => (part === nullText ? null : part));
}

const subscript = scalar({
  name: 'subscript',
  parameters: { container: 'any', key: 'any' },
  neverFails: true,
  rewrite: (call) => {
    const [{ type }] = call.args;
    if (isJsonText(type)) return call.call('pg_catalog.->', ...call.args);
    if (type.kind === 'string')
      return call.call('substr', call.args[0], call.call('+', call.args[1], literal(1, INT)), literal(1, INT));
    return type.kind === 'array' ? undefined : call.call('try_element_at', ...call.args);
  },
  bind: (call) => ({ type: elementOf(call.args[0].type), args: [call.args[0], convert(call.args[1], INT, call)] }),
  prepare: ({ argTypes }) => {
    const lower = lowerBound(argTypes[0]);
    return (array: Row, index: number) => array[index - lower] ?? null;
  },
});

export const ARRAY_FUNCTIONS: readonly ScalarFunction[] = [
  subscript,
  overloaded('array_slice', [
    {
      takes: ['array', INT, INT],
      returns: ([array]) => arrayType(elementOf(array.type)),
      prepare: ({ argTypes }) => {
        const lower = lowerBound(argTypes[0]);
        return (array: Row, from: number, to: number) =>
          array.slice(Math.max(from - lower, 0), Math.max(to - lower + 1, 0));
      },
    },
  ]),
  dimension('array_length', (length) => length),
  dimension('array_lower', (_, lower) => lower),
  dimension('array_upper', (length, lower) => lower + length - 1),
  overloaded('array_ndims', [
    {
      takes: ['array'],
      returns: INT,
      prepare:
        ({ argTypes }) =>
        (array: Row) =>
          dimensionsOf(array, argTypes[0]).length || null,
    },
  ]),
  overloaded('cardinality', [
    {
      takes: ['array'],
      returns: INT,
      prepare:
        ({ argTypes }) =>
        (array: Row) =>
          dimensionsOf(array, argTypes[0]).reduce((a, b) => a * b, Math.sign(array.length)),
    },
  ]),
  scalar({
    name: 'array_cat',
    parameters: { left: 'any', right: 'any' },
    acceptsNulls: true,
    bind: (call) => {
      const args = commonArrays(call.args, call);
      return { type: arrayType(elementOf(args[0].type)), args };
    },
    run: (left: Row | null, right: Row | null) => (left && right ? [...left, ...right] : (left ?? right)),
  }),
  overloaded('array_append', [
    {
      takes: ['any', 'any'],
      as: ([array, item], call) => call.call('pg_catalog.array_cat', array, singleton(item, array, call)),
    },
  ]),
  overloaded('array_prepend', [
    {
      takes: ['any', 'any'],
      as: ([item, array], call) => call.call('pg_catalog.array_cat', singleton(item, array, call), array),
    },
  ]),
  withElement(
    'array_position',
    () => INT,
    (array, matches) => array.findIndex(matches) + 1 || null,
  ),
  withElement(
    'array_remove',
    (type) => type,
    (array, matches) => array.filter((item) => !matches(item)),
  ),
  setTest('array_contains_all', (left, right) => [...right].every((key) => left.has(key))),
  setTest('&&', (left, right) => [...right].some((key) => left.has(key))),
  overloaded(
    'array_to_string',
    [
      { takes: ['array', STRING], ...joinElements },
      { takes: ['array', STRING, STRING], ...joinElements },
    ],
    { acceptsNulls: true },
  ),
  overloaded(
    'string_to_array',
    [
      { takes: [STRING, STRING], returns: arrayType(STRING), run: splitText },
      { takes: [STRING, STRING, STRING], returns: arrayType(STRING), run: splitText },
    ],
    { acceptsNulls: true },
  ),
];
