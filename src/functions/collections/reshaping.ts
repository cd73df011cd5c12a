import type { Expression } from '../../plan/expression.ts';
import { arrayType, INT, structType } from '../../types/data-type.ts';
import type { Row, Value } from '../../types/value.ts';
import type { FieldOptions } from '../access/index.ts';
import { unexpectedInputType } from '../binding/errors.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { checkedLength, concatChecked } from '../limits/length-limit.ts';
import { checkCollectionSize, sizeOf } from '../limits/value-size.ts';
import { repeated, strict } from '../parameters.ts';
import { MersenneTwister } from '../random/mersenne-twister.ts';
import { SEED, type Seeded, seedOf } from '../random/seed.ts';
import { elementOf } from './operands.ts';

/** The name of the column or field that an expression reads. */
function sourceName(source: Expression): string | undefined {
  if (source.kind === 'column') return source.name;
  if (source.kind !== 'call' || !['get_struct_field', 'get_array_struct_fields'].includes(source.name))
    return undefined;
  const { type } = source.args[0];
  const struct = type.kind === 'array' ? type.element : type;
  return struct.kind === 'struct' ? struct.fields[(source.options as FieldOptions).ordinal].name : undefined;
}

export function zip(...arrays: Row[]): Row[] {
  const length = Math.max(0, ...arrays.map((array) => array.length));
  return Array.from({ length }, (_, index) => arrays.map((array) => array[index] ?? null));
}

function flatten(arrays: readonly (Row | null)[]): Row | null {
  if (!arrays.every((array) => array !== null)) return null;
  return concatChecked('flatten', arrays);
}

function repeat(element: Value, count: number | null): Row | null {
  if (count === null) return null;
  const length = checkedLength('array_repeat', Math.max(0, count), 'PARAMETER');
  checkCollectionSize(length * sizeOf(element));
  return new Array<Value>(length).fill(element);
}

/** The inside-out form of the Fisher-Yates shuffle. */
function shuffled(array: Row, random: MersenneTwister): Row {
  const result: Value[] = [];
  for (const [index, element] of array.entries()) {
    const place = random.nextBelow(index + 1);
    result[index] = result[place];
    result[place] = element;
  }
  return result;
}

export const RESHAPING_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'flatten',
    summary: 'Joins the arrays in an array into one.',
    example: ['SELECT flatten(array(array(2, 3), array(5)))', '[2,3,5]'],
    parameters: { arrayOfArrays: 'array' },
    bind: (call) => {
      const type = elementOf(call.args[0].type);
      if (type.kind !== 'array') throw unexpectedInputType(call, 0, 'an array of arrays');
      return { type };
    },
    run: flatten,
  }),
  scalar({
    name: 'arrays_zip',
    summary: 'An array of structs, each with the elements at one position of the given arrays.',
    example: ["SELECT arrays_zip(array(3, 5), array('up'))", '[{"0":3,"1":"up"},{"0":5,"1":null}]'],
    parameters: { array: repeated('array') },
    neverFails: true,
    bind: ({ args }) => {
      const fields = args.map((arg, index) => ({ name: sourceName(arg) ?? String(index), type: elementOf(arg.type) }));
      return { type: arrayType(structType(fields)) };
    },
    run: zip,
  }),
  scalar({
    name: 'array_repeat',
    summary: 'An array that has one element a number of times.',
    example: ['SELECT array_repeat(7, 3)', '[7,7,7]'],
    parameters: { element: 'any', count: strict(INT) },
    acceptsNulls: true,
    bind: ({ args }) => ({ type: arrayType(args[0].type) }),
    run: repeat,
  }),
  scalar<Seeded>({
    name: 'shuffle',
    summary: 'The elements of an array in random order. A seed makes the order repeatable.',
    example: ['SELECT sort_array(shuffle(array(3, 5, 8)))', '[3,5,8]'],
    parameters: { array: 'array', seed: SEED },
    volatile: true,
    label: ([array]) => `shuffle(${array})`,
    bind: (call) => ({ type: call.args[0].type, args: [call.args[0]], options: seedOf(call, call.args[1]) }),
    prepare: ({ options }) => {
      const random = new MersenneTwister(options.seed);
      return (array: Row) => shuffled(array, random);
    },
  }),
];
