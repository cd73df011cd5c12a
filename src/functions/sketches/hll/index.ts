import { SqlError } from '../../../errors/sql-error.ts';
import { FALSE, literal } from '../../../plan/build.ts';
import { BIGINT, BINARY, BOOLEAN, INT, STRING } from '../../../types/data-type.ts';
import { exactFromDouble } from '../../../types/exact.ts';
import type { Value } from '../../../types/value.ts';
import { type Accumulator, aggregate, type FunctionDefinition, scalar } from '../../definition.ts';
import { constant, optional, strict } from '../../parameters.ts';
import { itemHasher } from '../item-hash.ts';
import { bindSized, type SizeRule } from '../size-argument.ts';
import { couponOf } from './coupons.ts';
import { estimateHll } from './estimate.ts';
import { readHll, writeHll } from './format.ts';
import { addCoupon, emptyHll, type HllSketch, MAX_LG_K, MIN_LG_K, mergeHll } from './sketch.ts';

const DEFAULT_LG_K = 12;
const SIZES: SizeRule = {
  min: MIN_LG_K,
  max: MAX_LG_K,
  outOfRange: 'HLL_INVALID_LG_K',
  notConstant: 'HLL_K_MUST_BE_CONSTANT',
};

export const HLL_FUNCTIONS: readonly FunctionDefinition[] = [
  aggregate<number>({
    name: 'hll_sketch_agg',
    summary: 'A HyperLogLog sketch of the distinct values, with 2 to the power lgConfigK registers.',
    example: ["SELECT hll_sketch_estimate(hll_sketch_agg(x)) FROM VALUES ('a'), ('b'), ('a') AS t(x)", '2'],
    parameters: {
      value: strict([INT, BIGINT, STRING, BINARY]),
      lgConfigK: optional(strict(INT), literal(DEFAULT_LG_K, INT)),
    },
    bind: (call) => bindSized(call, SIZES),
    accumulate: ({ argTypes: [type], options: lgK }): Accumulator<HllSketch> => {
      const hashOf = itemHasher(type);
      return {
        create: () => emptyHll(lgK),
        add: (sketch, value: Value) => {
          const hash = hashOf(value);
          return hash === undefined ? sketch : addCoupon(sketch, couponOf(hash));
        },
        merge: mergeHll,
        finish: writeHll,
      };
    },
  }),
  aggregate<boolean>({
    name: 'hll_union_agg',
    summary: 'The union of HyperLogLog sketches, which must be of one size unless the second argument is true.',
    example: [
      'SELECT hll_sketch_estimate(hll_union_agg(s)) FROM (SELECT hll_sketch_agg(id) s FROM range(9) GROUP BY id % 2)',
      '9',
    ],
    parameters: { sketch: strict(BINARY), allowDifferentLgConfigK: optional(constant(strict(BOOLEAN)), FALSE) },
    bind: ({ args: [sketch, allows], evaluate }) => ({
      type: BINARY,
      args: [sketch],
      options: evaluate(allows) === true,
    }),
    accumulate: ({ options: allowsDifferentSizes }): Accumulator<HllSketch | null> => {
      const merge = (union: HllSketch | null, later: HllSketch | null): HllSketch | null => {
        if (union === null || later === null) return union ?? later;
        if (!allowsDifferentSizes) checkSameSize(union, later);
        return mergeHll(union, later);
      };
      return {
        create: () => null,
        add: (union, bytes: Uint8Array) => merge(union, readHll(bytes)),
        merge,
        finish: (union) => writeHll(union ?? emptyHll(DEFAULT_LG_K)),
      };
    },
  }),
  scalar({
    name: 'hll_union',
    summary: 'The union of two HyperLogLog sketches, which must be of one size unless the third argument is true.',
    example: ['SELECT hll_sketch_estimate(hll_union(hll_sketch_agg(id), hll_sketch_agg(id + 2))) FROM range(4)', '6'],
    parameters: {
      first: strict(BINARY),
      second: strict(BINARY),
      allowDifferentLgConfigK: optional(strict(BOOLEAN), FALSE),
    },
    returns: BINARY,
    run: (firstBytes: Uint8Array, secondBytes: Uint8Array, allowsDifferentSizes: boolean) => {
      const [first, second] = [readHll(firstBytes), readHll(secondBytes)];
      if (!allowsDifferentSizes) checkSameSize(first, second);
      return writeHll(mergeHll(mergeHll(emptyHll(Math.min(first.lgK, second.lgK)), first), second));
    },
  }),
  scalar({
    name: 'hll_sketch_estimate',
    summary: 'The estimated number of distinct values in a HyperLogLog sketch.',
    example: ['SELECT hll_sketch_estimate(hll_sketch_agg(id % 7)) FROM range(100)', '7'],
    parameters: { sketch: strict(BINARY) },
    returns: BIGINT,
    run: (bytes: Uint8Array) => exactFromDouble(Math.round(estimateHll(readHll(bytes)))),
  }),
];

function checkSameSize(left: HllSketch, right: HllSketch): void {
  if (left.lgK === right.lgK) return;
  throw new SqlError('HLL_UNION_DIFFERENT_LG_K', `One sketch has lgConfigK ${left.lgK}, and another ${right.lgK}.`, {
    hint: 'Pass true as the last argument to allow that.',
  });
}
