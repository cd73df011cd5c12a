import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeRoaring } from '../../src/sources/delta/read/roaring.ts';
import { ByteWriter } from '../../src/types/byte-writer.ts';

interface Container {
  readonly start: number;
  readonly length: number;
  /** A container of neighbours is written as a run. */
  readonly step: number;
}

const containers = fc.array(
  fc.record({
    start: fc.nat(5000),
    length: fc.constantFrom(1, 7, 4096, 4097, 9000),
    step: fc.integer({ min: 1, max: 3 }),
  }),
  { minLength: 1, maxLength: 10 },
);

function rowsOf({ start, length, step }: Container): number[] {
  return Array.from({ length }, (_, index) => start + index * step);
}

/** The portable form, with the containers in the second bitmap of 2^32 rows. */
function encode(all: readonly Container[]): Uint8Array {
  const output = new ByteWriter().int32(1681511377).int64(1).int32(1);
  const runFlags = all.reduce((flags, { step }, index) => flags | (Number(step === 1) << index), 0);
  if (runFlags === 0) output.int32(12346).int32(all.length);
  else
    output
      .int16(12347)
      .int16(all.length - 1)
      .littleEndian(runFlags, Math.ceil(all.length / 8));
  for (const [key, { length }] of all.entries()) output.int16(key).int16(length - 1);
  if (runFlags === 0 || all.length >= 4) output.bytes(new Uint8Array(all.length * 4));
  for (const container of all) {
    if (container.step === 1)
      output
        .int16(1)
        .int16(container.start)
        .int16(container.length - 1);
    else if (container.length <= 4096) for (const row of rowsOf(container)) output.int16(row);
    else output.bytes(bitsOf(rowsOf(container)));
  }
  return output.view();
}

function bitsOf(rows: readonly number[]): Uint8Array {
  const bits = new Uint8Array(8192);
  for (const row of rows) bits[row >> 3] |= 1 << (row & 7);
  return bits;
}

test('arrays, bitmaps and runs decode to their rows, and a cut or miscounted vector is refused', () => {
  const property = fc.property(containers, (all) => {
    const rows = all.flatMap((container, key) => rowsOf(container).map((row) => 2 ** 32 + key * 2 ** 16 + row));
    const bytes = encode(all);
    expect(decodeRoaring(bytes, rows.length).join()).toBe(rows.join());
    expect(() => decodeRoaring(bytes.subarray(0, -1), rows.length)).toThrow('its end is missing');
    expect(() => decodeRoaring(bytes, rows.length + 1)).toThrow('another number of rows');
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});
