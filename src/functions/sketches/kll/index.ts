import { arrayType, BIGINT, BINARY, type DataType, DOUBLE, INT, STRING } from '../../../types/data-type.ts';
import { exactFromDouble } from '../../../types/exact.ts';
import { dataTypeMismatch, unexpectedInputType } from '../../binding/errors.ts';
import {
  type Accumulator,
  aggregate,
  type Binding,
  type CallSite,
  type FunctionDefinition,
  scalar,
} from '../../definition.ts';
import { constant, optional, strict } from '../../parameters.ts';
import { type Distribution, distributionOf, quantileAt, rankOf } from './distribution.ts';
import { describeKll, readKll, writeKll } from './format.ts';
import { ITEM_KINDS, type ItemKind } from './item-kinds.ts';
import { addItem, emptyKll, type Item, type KllSketch, MAX_K, MIN_K, mergeKll } from './sketch.ts';

const DEFAULT_K = 200;
const K = optional(constant(strict(INT)));

export const KLL_FUNCTIONS: readonly FunctionDefinition[] = ITEM_KINDS.flatMap((kind) => [
  ...builders(kind),
  ...queries(kind),
]);

/** A query of `expression` over `s`, a sketch of the numbers from 0 to 9. */
function exampleQuery(expression: string, { type: { kind } }: ItemKind): string {
  return `SELECT ${expression} FROM (SELECT kll_sketch_agg_${kind}(${kind}(id)) s FROM range(10))`;
}

function builders(kind: ItemKind): FunctionDefinition[] {
  const suffix = kind.type.kind;
  return [
    aggregate<number | undefined>({
      name: `kll_sketch_agg_${suffix}`,
      summary: `A KLL quantile sketch of ${suffix} values. A greater k, by default 200, makes it more accurate.`,
      example: [exampleQuery(`kll_sketch_get_n_${suffix}(s)`, kind), '10'],
      parameters: { value: strict(kind.accepts), k: K },
      bind: bindK,
      accumulate: ({ options: k = DEFAULT_K }): Accumulator<KllSketch> => ({
        create: () => emptyKll(k),
        add: addItem,
        merge: mergeKll,
        finish: (sketch) => writeKll(sketch, kind),
      }),
    }),
    aggregate<number | undefined>({
      name: `kll_merge_agg_${suffix}`,
      summary: `Merges KLL sketches of ${suffix} values into one, with the given k or that of the first.`,
      example: [exampleQuery(`kll_sketch_get_n_${suffix}(kll_merge_agg_${suffix}(s))`, kind), '10'],
      parameters: { sketch: strict(BINARY), k: K },
      bind: bindK,
      accumulate: ({ options: k }): Accumulator<KllSketch | null> => {
        const merge = (merged: KllSketch | null, later: KllSketch | null): KllSketch | null =>
          later ? mergeKll(merged ?? emptyKll(k ?? later.k), later) : merged;
        return {
          create: () => null,
          add: (merged, bytes: Uint8Array) => merge(merged, readKll(bytes, kind)),
          merge,
          finish: (merged) => writeKll(merged ?? emptyKll(k ?? DEFAULT_K), kind),
        };
      },
    }),
    scalar({
      name: `kll_sketch_merge_${suffix}`,
      summary: `Merges two KLL sketches of ${suffix} values.`,
      example: [exampleQuery(`kll_sketch_get_n_${suffix}(kll_sketch_merge_${suffix}(s, s))`, kind), '20'],
      parameters: { first: BINARY, second: BINARY },
      returns: BINARY,
      run: (first: Uint8Array, second: Uint8Array) =>
        writeKll(mergeKll(readKll(first, kind), readKll(second, kind)), kind),
    }),
  ];
}

function queries(kind: ItemKind): FunctionDefinition[] {
  const { type } = kind;
  const suffix = type.kind;
  return [
    scalar({
      name: `kll_sketch_get_n_${suffix}`,
      summary: `The number of values in a KLL sketch of ${suffix} values.`,
      example: [exampleQuery(`kll_sketch_get_n_${suffix}(s)`, kind), '10'],
      parameters: { sketch: BINARY },
      returns: BIGINT,
      run: (bytes: Uint8Array) => exactFromDouble(readKll(bytes, kind).count),
    }),
    scalar({
      name: `kll_sketch_to_string_${suffix}`,
      summary: `A report on the size and accuracy of a KLL sketch of ${suffix} values.`,
      example: [exampleQuery(`kll_sketch_to_string_${suffix}(s) LIKE '%Retained Items%: 10%'`, kind), 'true'],
      parameters: { sketch: BINARY },
      returns: STRING,
      run: (bytes: Uint8Array) => describeKll(readKll(bytes, kind), kind),
    }),
    scalar({
      name: `kll_sketch_get_quantile_${suffix}`,
      summary: `The ${suffix} at a rank from 0 to 1 in a KLL sketch, or at each rank of an array.`,
      example: [exampleQuery(`kll_sketch_get_quantile_${suffix}(s, 0.5)`, kind), kind.format(4)],
      parameters: { sketch: BINARY, rank: constant([DOUBLE, arrayType(DOUBLE)]) },
      bind: (call) => bindLookup(call, type),
      run: lookingUp(kind, (steps, rank) => quantileAt(steps, Number(rank))),
    }),
    scalar({
      name: `kll_sketch_get_rank_${suffix}`,
      summary: `The fraction of a KLL sketch's values that are at or below a ${suffix}, or each one of an array.`,
      example: [exampleQuery(`kll_sketch_get_rank_${suffix}(s, 2)`, kind), '0.3'],
      parameters: { sketch: BINARY, quantile: constant([type, arrayType(type)]) },
      bind: (call) => bindLookup(call, DOUBLE),
      run: lookingUp(kind, rankOf),
    }),
  ];
}

function bindK({ name, args: [input, argument], evaluate }: CallSite): Binding<number | undefined> {
  const k = argument && (evaluate(argument) as number | null);
  if (k === null) throw dataTypeMismatch('UNEXPECTED_NULL', `The k of \`${name}\` cannot be NULL.`);
  if (k < MIN_K || k > MAX_K) {
    throw dataTypeMismatch('TYPE_CHECK_FAILURE_WITH_HINT', `The k of \`${name}\` must be from ${MIN_K} to ${MAX_K}.`);
  }
  return { type: BINARY, args: [input], options: k };
}

function bindLookup(call: CallSite, answerType: DataType): Binding {
  const questions = call.evaluate(call.args[1]);
  if (Array.isArray(questions) && questions.includes(null)) throw unexpectedInputType(call, 1, 'free of NULLs');
  return { type: call.args[1].type.kind === 'array' ? arrayType(answerType) : answerType };
}

function lookingUp(
  kind: ItemKind,
  answer: (steps: Distribution, question: Item) => Item,
): (bytes: Uint8Array, questions: Item | readonly Item[]) => Item | Item[] {
  return (bytes, questions) => {
    const steps = distributionOf(readKll(bytes, kind));
    return typeof questions === 'object' ? questions.map((item) => answer(steps, item)) : answer(steps, questions);
  };
}
