import { SqlError } from '../../errors/sql-error.ts';
import { BIGINT, BINARY } from '../../types/data-type.ts';
import { addExact, divideExact, type Exact, negateExact, remainderExact } from '../../types/exact.ts';
import { type Accumulator, aggregate, scalar } from '../definition.ts';
import { strict } from '../parameters.ts';

// Exact distinct counts of whole numbers: each number is one bit of the fixed-size bitmap of its bucket.

const BITMAP_BYTES = 4096;
const BITMAP_BITS = 8 * BITMAP_BYTES;

const OF_NUMBER = { parameters: { value: BIGINT }, returns: BIGINT, neverFails: true };
const OF_BITMAP = { parameters: { bitmap: strict(BINARY) }, returns: BINARY };

export const BITMAP_FUNCTIONS = [
  scalar({
    ...OF_NUMBER,
    name: 'bitmap_bucket_number',
    summary: 'The bucket whose bitmap holds the bit for a number.',
    example: ['SELECT bitmap_bucket_number(40000)', '2'],
    run: (value: Exact) =>
      value > 0 ? addExact(divideExact(addExact(value, -1), BITMAP_BITS), 1) : divideExact(value, BITMAP_BITS),
  }),
  scalar({
    ...OF_NUMBER,
    name: 'bitmap_bit_position',
    summary: 'The position of the bit for a number, within the bitmap of its bucket.',
    example: ['SELECT bitmap_bit_position(40000)', '7231'],
    run: (value: Exact) => remainderExact(value > 0 ? addExact(value, -1) : negateExact(value), BITMAP_BITS),
  }),
  scalar({
    ...OF_BITMAP,
    name: 'bitmap_count',
    summary: 'The number of bits that are set in a bitmap.',
    example: ["SELECT bitmap_count(X'0F80')", '5'],
    returns: BIGINT,
    neverFails: true,
    run: countBits,
  }),
  aggregate({
    name: 'bitmap_construct_agg',
    summary: 'A bitmap in which the bits at the given positions are set.',
    example: ['SELECT bitmap_count(bitmap_construct_agg(x)) FROM VALUES (4), (9), (4) AS t(x)', '2'],
    parameters: { position: BIGINT },
    returns: BINARY,
    accumulate: () => ({ ...combining(0, (left, right) => left | right), add: setBit }),
  }),
  aggregate({
    ...OF_BITMAP,
    name: 'bitmap_or_agg',
    summary: 'The union of bitmaps.',
    example: ["SELECT bitmap_count(bitmap_or_agg(x)) FROM VALUES (X'03'), (X'06') AS t(x)", '3'],
    accumulate: () => combining(0, (left, right) => left | right),
  }),
  aggregate({
    ...OF_BITMAP,
    name: 'bitmap_and_agg',
    summary: 'The intersection of bitmaps.',
    example: ["SELECT bitmap_count(bitmap_and_agg(x)) FROM VALUES (X'03'), (X'06') AS t(x)", '1'],
    accumulate: () => combining(0xff, (left, right) => left & right),
  }),
];

function combining(initialByte: number, combine: (left: number, right: number) => number): Accumulator<Uint8Array> {
  const merge = (bitmap: Uint8Array, other: Uint8Array): Uint8Array => {
    for (let index = 0; index < BITMAP_BYTES; index++) {
      bitmap[index] = combine(bitmap[index], index < other.length ? other[index] : 0);
    }
    return bitmap;
  };
  return {
    create: () => new Uint8Array(BITMAP_BYTES).fill(initialByte),
    add: merge,
    merge,
    finish: (bitmap) => bitmap.slice(),
  };
}

function setBit(bitmap: Uint8Array, position: Exact): Uint8Array {
  if (typeof position !== 'number' || position < 0 || position >= BITMAP_BITS) {
    throw new SqlError(
      'INVALID_BITMAP_POSITION',
      `A bit position must be from 0 to ${BITMAP_BITS - 1}, not ${position}.`,
    );
  }
  bitmap[position >> 3] |= 1 << (position & 7);
  return bitmap;
}

function countBits(bitmap: Uint8Array): number {
  let count = 0;
  for (const byte of bitmap) {
    for (let rest = byte; rest !== 0; rest &= rest - 1) count++;
  }
  return count;
}
