import { SqlError } from '../../../errors/sql-error.ts';
import { literal } from '../../../plan/build.ts';
import { arrayType, BIGINT, BINARY, DOUBLE, FLOAT, INT, STRING } from '../../../types/data-type.ts';
import type { Value } from '../../../types/value.ts';
import { saturateToBigint } from '../../cast/from-number.ts';
import { type Accumulator, aggregate, type FunctionDefinition, scalar } from '../../definition.ts';
import { optional, strict } from '../../parameters.ts';
import { itemHasher } from '../item-hash.ts';
import { bindSized, checkSize, type SizeRule } from '../size-argument.ts';
import { readTheta, writeTheta } from './format.ts';
import { addHash, emptyTheta, estimateTheta, intersect, subtract, type ThetaSketch, trimmed, unite } from './sketch.ts';

const SIZES: SizeRule = {
  min: 4,
  max: 26,
  outOfRange: 'THETA_INVALID_LG_NOM_ENTRIES',
  notConstant: 'THETA_LG_NOM_ENTRIES_MUST_BE_CONSTANT',
};
const LG_SIZE = optional(strict(INT), literal(12, INT));
const TWO_SKETCHES = { first: strict(BINARY), second: strict(BINARY) };
const EXAMPLE_PAIR = '(theta_sketch_agg(id), theta_sketch_agg(id + 3))) FROM range(5)';
const EXAMPLE_GROUPS = '(s)) FROM (SELECT theta_sketch_agg(id % 3) s FROM range(5) GROUP BY id % 2)';

export const THETA_FUNCTIONS: readonly FunctionDefinition[] = [
  aggregate<number>({
    name: 'theta_sketch_agg',
    summary: 'A theta sketch of the distinct values, which keeps up to 2 to the power lgNomEntries hashes.',
    example: ["SELECT theta_sketch_estimate(theta_sketch_agg(x)) FROM VALUES ('a'), ('b'), ('a') AS t(x)", '2'],
    parameters: {
      value: strict([arrayType(INT), arrayType(BIGINT), BINARY, DOUBLE, FLOAT, INT, BIGINT, STRING]),
      lgNomEntries: LG_SIZE,
    },
    bind: (call) => bindSized(call, SIZES),
    accumulate: ({ argTypes: [type], options: lgSize }) => {
      const hashOf = itemHasher(type);
      return uniting(2 ** lgSize, (sketch, value: Value) => {
        const hash = hashOf(value);
        return hash === undefined ? sketch : addHash(sketch, hash[0] >> 1n, 2 ** lgSize);
      });
    },
  }),
  aggregate<number>({
    name: 'theta_union_agg',
    summary: 'The union of theta sketches.',
    example: [`SELECT theta_sketch_estimate(theta_union_agg${EXAMPLE_GROUPS}`, '3'],
    parameters: { sketch: strict(BINARY), lgNomEntries: LG_SIZE },
    bind: (call) => bindSized(call, SIZES),
    accumulate: ({ options: lgSize }) =>
      uniting(2 ** lgSize, (union, bytes: Uint8Array) => unite(union, readTheta(bytes), 2 ** lgSize)),
  }),
  aggregate({
    name: 'theta_intersection_agg',
    summary: 'The intersection of theta sketches, of which there must be at least one.',
    example: [`SELECT theta_sketch_estimate(theta_intersection_agg${EXAMPLE_GROUPS}`, '2'],
    parameters: { sketch: strict(BINARY) },
    returns: BINARY,
    accumulate: (): Accumulator<ThetaSketch | null> => ({
      create: () => null,
      add: (common, bytes: Uint8Array) => (common ? intersect(common, readTheta(bytes)) : readTheta(bytes)),
      merge: (common, later) => (common && later ? intersect(common, later) : (common ?? later)),
      finish: (common) => {
        if (common === null) throw new SqlError('INVALID_ARGUMENT', 'An intersection needs at least one sketch.');
        return writeTheta(common);
      },
    }),
  }),
  scalar({
    name: 'theta_union',
    summary: 'A theta sketch of the values in either of two.',
    example: [`SELECT theta_sketch_estimate(theta_union${EXAMPLE_PAIR}`, '8'],
    parameters: { ...TWO_SKETCHES, lgNomEntries: LG_SIZE },
    returns: BINARY,
    run: (first: Uint8Array, second: Uint8Array, lgSize: number) => {
      const size = 2 ** checkSize(lgSize, SIZES);
      return writeTheta(trimmed(unite(readTheta(first), readTheta(second), size), size));
    },
  }),
  scalar({
    name: 'theta_intersection',
    summary: 'A theta sketch of the values in both of two.',
    example: [`SELECT theta_sketch_estimate(theta_intersection${EXAMPLE_PAIR}`, '2'],
    parameters: TWO_SKETCHES,
    returns: BINARY,
    run: (first: Uint8Array, second: Uint8Array) => writeTheta(intersect(readTheta(first), readTheta(second))),
  }),
  scalar({
    name: 'theta_difference',
    summary: 'A theta sketch of the values in the first but not in the second.',
    example: [`SELECT theta_sketch_estimate(theta_difference${EXAMPLE_PAIR}`, '3'],
    parameters: TWO_SKETCHES,
    returns: BINARY,
    run: (first: Uint8Array, second: Uint8Array) => writeTheta(subtract(readTheta(first), readTheta(second))),
  }),
  scalar({
    name: 'theta_sketch_estimate',
    summary: 'The estimated number of distinct values in a theta sketch.',
    example: ['SELECT theta_sketch_estimate(theta_sketch_agg(id % 7)) FROM range(100)', '7'],
    parameters: { sketch: strict(BINARY) },
    returns: BIGINT,
    run: (bytes: Uint8Array) => saturateToBigint(Math.round(estimateTheta(readTheta(bytes)))),
  }),
];

function uniting(size: number, add: Accumulator<ThetaSketch>['add']): Accumulator<ThetaSketch> {
  return {
    create: emptyTheta,
    add,
    merge: (union, later) => unite(union, later, size),
    finish: (union) => writeTheta(trimmed(union, size)),
  };
}
