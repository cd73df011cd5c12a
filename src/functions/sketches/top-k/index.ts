import { SqlError } from '../../../errors/sql-error.ts';
import { literal } from '../../../plan/build.ts';
import { isFoldable } from '../../../plan/references.ts';
import { arrayType, BIGINT, BINARY, type DataType, INT, STRING, structType } from '../../../types/data-type.ts';
import { typeSql } from '../../../types/type-names.ts';
import type { Value } from '../../../types/value.ts';
import { dataTypeMismatch } from '../../binding/errors.ts';
import { type Accumulator, aggregate, type CallSite, type FunctionDefinition, scalar } from '../../definition.ts';
import { optional } from '../../parameters.ts';
import { MAX_ITEMS_TRACKED, readItems, writeItems } from './format.ts';
import { type ItemCodec, itemCodec } from './item-codec.ts';
import {
  addCounter,
  afterExchange,
  emptyItems,
  type FrequentItems,
  mergeItems,
  mostFrequent,
  slotsFor,
} from './sketch.ts';

/** The struct in which users keep a sketch. Its third field is always NULL, and only carries the type of the items. */
type StoredState = readonly [sketch: Uint8Array | null, maxItemsTracked: number | null, item: null, itemDdl: string];

interface Combined {
  readonly sketch: FrequentItems;
  readonly tracked: number;
}

const DEFAULT_TRACKED = 10_000;
/** As the size of a combined sketch: that of the sketches which go into it. */
const SAME_SIZE = -1;
const K = optional(INT, literal(5, INT));
const TRACKED = optional(INT, literal(DEFAULT_TRACKED, INT));
const EXAMPLE_ROWS = "FROM VALUES ('a'), ('b'), ('b') AS t(x)";
const EXAMPLE_OUTPUT = '[{"item":"b","count":2}]';

export const TOP_K_FUNCTIONS: readonly FunctionDefinition[] = [
  aggregate<{ k: number; tracked: number }>({
    name: 'approx_top_k',
    summary: 'The k most frequent values with their estimated counts, which are exact up to maxItemsTracked values.',
    example: [`SELECT approx_top_k(x, 1) ${EXAMPLE_ROWS}`, EXAMPLE_OUTPUT],
    parameters: { expr: 'any', k: K, maxItemsTracked: TRACKED },
    acceptsNulls: true,
    bind: (call) => {
      const type = resultType(call.args[0].type);
      const k = checkPositive(constantSize(call, 1));
      return { type, args: [call.args[0]], options: { k, tracked: checkTracked(constantSize(call, 2), k) } };
    },
    accumulate: ({ argTypes: [type], options: { k, tracked } }) =>
      counting(type, tracked, (sketch) => mostFrequent(sketch, k)),
  }),
  aggregate<number>({
    name: 'approx_top_k_accumulate',
    summary: 'A sketch of the most frequent values, to store or combine.',
    example: [`SELECT approx_top_k_estimate(approx_top_k_accumulate(x), 1) ${EXAMPLE_ROWS}`, EXAMPLE_OUTPUT],
    parameters: { expr: 'any', maxItemsTracked: TRACKED },
    acceptsNulls: true,
    bind: (call) => ({
      type: stateType(call.args[0].type),
      args: [call.args[0]],
      options: checkTracked(constantSize(call, 1), 1),
    }),
    accumulate: ({ argTypes: [type], options: tracked }) =>
      counting(type, tracked, (sketch) => store({ sketch, tracked }, type)),
  }),
  aggregate<number | undefined>({
    name: 'approx_top_k_combine',
    summary: 'Merges sketches from approx_top_k_accumulate, which must be of one size unless a size is given.',
    example: [
      `SELECT approx_top_k_estimate(approx_top_k_combine(s), 1) FROM (SELECT approx_top_k_accumulate(x) s ${EXAMPLE_ROWS} GROUP BY x)`,
      EXAMPLE_OUTPUT,
    ],
    parameters: { state: 'struct', maxItemsTracked: optional(INT, literal(SAME_SIZE, INT)) },
    bind: (call) => {
      const type = stateType(itemTypeOf(call.args[0].type));
      const size = constantSize(call, 1);
      return { type, args: [call.args[0]], options: size === SAME_SIZE ? undefined : checkTracked(size, 1) };
    },
    accumulate: ({ argTypes: [type], options: tracked }) => combining(itemTypeOf(type), tracked),
  }),
  scalar({
    name: 'approx_top_k_estimate',
    summary: 'The k most frequent values in a sketch from approx_top_k_accumulate, with their estimated counts.',
    example: [`SELECT approx_top_k_estimate(approx_top_k_accumulate(x), 1) ${EXAMPLE_ROWS}`, EXAMPLE_OUTPUT],
    parameters: { state: 'struct', k: K },
    bind: (call) => {
      checkPositive(constantSize(call, 1));
      return { type: resultType(itemTypeOf(call.args[0].type)) };
    },
    prepare: ({ argTypes: [type] }) => {
      const codec = codecOf(itemTypeOf(type));
      return (state: StoredState, k: number) => mostFrequent(load(state, codec, k).sketch, k);
    },
  }),
];

function counting(
  type: DataType,
  tracked: number,
  finish: (sketch: FrequentItems) => Value,
): Accumulator<FrequentItems> {
  const codec = codecOf(type);
  return {
    create: () => emptyItems(slotsFor(tracked)),
    add: (sketch, item: Value) => {
      if (item !== null) return addCounter(sketch, codec.counter(item, 1));
      sketch.nulls++;
      return sketch;
    },
    merge: mergeItems,
    finish: (sketch) => finish(afterExchange(sketch)),
  };
}

function combining(type: DataType, givenSize: number | undefined): Accumulator<Combined | null> {
  const codec = codecOf(type);
  const start = (tracked: number): Combined => ({ sketch: emptyItems(slotsFor(tracked)), tracked });
  const merge = (combined: Combined | null, later: Combined | null): Combined | null => {
    if (later === null) return combined;
    const target = combined ?? start(givenSize ?? later.tracked);
    if (givenSize === undefined && target.tracked !== later.tracked) {
      const sentence = `One sketch tracks ${target.tracked} items, and another ${later.tracked}.`;
      throw new SqlError('APPROX_TOP_K_SKETCH_SIZE_NOT_MATCH', sentence, { hint: 'Give the size of the result.' });
    }
    mergeItems(target.sketch, later.sketch);
    return target;
  };
  return {
    create: () => null,
    add: (combined, state: StoredState) => merge(combined, load(state, codec, 1)),
    merge,
    finish: (combined) => {
      const { sketch, tracked } = combined ?? start(givenSize ?? DEFAULT_TRACKED);
      return store({ sketch: afterExchange(sketch), tracked }, type);
    },
  };
}

function store({ sketch, tracked }: Combined, type: DataType): StoredState {
  const ddl = type.kind === 'string' ? 'item string not null' : `item ${typeSql(type)} NOT NULL`;
  return [writeItems(sketch, codecOf(type)), tracked, null, ddl];
}

function load([bytes, tracked]: StoredState, codec: ItemCodec, k: number): Combined {
  return { tracked: checkTracked(tracked ?? 0, k), sketch: readItems(bytes ?? new Uint8Array(), codec) };
}

function codecOf(type: DataType): ItemCodec {
  const codec = itemCodec(type);
  if (codec === undefined) throw typeCheckFailure(`Values of type ${typeSql(type)} cannot be counted in a sketch.`);
  return codec;
}

function resultType(item: DataType): DataType {
  codecOf(item);
  const count = { name: 'count', type: BIGINT, notNull: true };
  return arrayType(structType([{ name: 'item', type: item }, count]));
}

function stateType(item: DataType): DataType {
  codecOf(item);
  return structType([
    { name: 'sketch', type: BINARY, notNull: true },
    { name: 'maxItemsTracked', type: INT, notNull: true },
    { name: 'itemDataType', type: item },
    { name: 'itemDataTypeDDL', type: STRING, notNull: true },
  ]);
}

function itemTypeOf(state: DataType): DataType {
  const types = state.kind === 'struct' ? state.fields.map(({ type }) => type) : [];
  const [sketch, tracked, item, ddl] = types;
  if (types.length === 4 && sketch.kind === 'binary' && tracked.kind === 'int' && ddl.kind === 'string') return item;
  throw typeCheckFailure('The state must be a struct as approx_top_k_accumulate gives it.');
}

function constantSize({ name, args, evaluate }: CallSite, index: number): number {
  if (!isFoldable(args[index])) throw typeCheckFailure(`Argument ${index + 1} of \`${name}\` must be a constant.`);
  const size = evaluate(args[index]);
  if (size === null)
    throw new SqlError('APPROX_TOP_K_NULL_ARG', `Argument ${index + 1} of \`${name}\` cannot be NULL.`);
  return Number(size);
}

function checkPositive(size: number): number {
  if (size > 0) return size;
  throw new SqlError('APPROX_TOP_K_NON_POSITIVE_ARG', `A number of items must be positive, but is ${size}.`);
}

function checkTracked(tracked: number, k: number): number {
  if (checkPositive(tracked) > MAX_ITEMS_TRACKED) {
    const sentence = `A sketch can track at most ${MAX_ITEMS_TRACKED} items.`;
    throw new SqlError('APPROX_TOP_K_MAX_ITEMS_TRACKED_EXCEEDS_LIMIT', sentence);
  }
  if (tracked >= k) return tracked;
  throw new SqlError('APPROX_TOP_K_MAX_ITEMS_TRACKED_LESS_THAN_K', `A sketch of ${tracked} items cannot give ${k}.`);
}

function typeCheckFailure(sentence: string): SqlError {
  return dataTypeMismatch('TYPE_CHECK_FAILURE_WITH_HINT', sentence);
}
