import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compressSnappy } from '../../src/sources/codecs/snappy-compress.ts';
import { decompress } from '../../src/sources/parquet/codecs/decompress.ts';
import { type Span, Workspace } from '../../src/sources/parquet/kernels/workspace.ts';
import { Codec } from '../../src/sources/parquet/metadata/constants.ts';
import { writeRuns } from '../../src/sources/parquet/write/runs.ts';
import { DamagedData } from '../../src/sources/read-errors.ts';
import { ByteWriter } from '../../src/types/byte-writer.ts';

const settings = { seed: 6, numRuns: 500 };
const workspace = new Workspace();

function place(bytes: ArrayLike<number>): Span {
  workspace.reset();
  const start = workspace.allocate(bytes.length);
  workspace.bytes.set(bytes, start);
  return { start, end: start + bytes.length };
}

function inflate(codec: number, bytes: ArrayLike<number>, size: number): number[] {
  const { start, end } = decompress(codec, place(bytes), size, workspace.scratch, workspace);
  return [...workspace.bytes.subarray(start, end)];
}

function repetitive(element: fc.Arbitrary<number>, maxPattern: number): fc.Arbitrary<number[]> {
  const piece = fc.tuple(fc.array(element, { maxLength: maxPattern, size: 'max' }), fc.nat(30));
  return fc.array(piece).map((pieces) => pieces.flatMap(([pattern, times]) => Array(times).fill(pattern).flat()));
}

test('Snappy gives back what was compressed', () => {
  const inputs = fc.oneof(repetitive(fc.nat(255), 90), repetitive(fc.nat(2), 9));
  const property = fc.property(inputs, (input) => {
    expect(inflate(Codec.snappy, compressSnappy(Uint8Array.from(input)), input.length)).toEqual(input);
  });
  fc.assert(property, settings);
});

test('Snappy reads copies with four-byte offsets', () => {
  expect(inflate(Codec.snappy, [7, 1 << 2, 8, 9, (4 << 2) | 3, 2, 0, 0, 0], 7)).toEqual([8, 9, 8, 9, 8, 9, 8]);
});

test.each([
  ['a copy from before the start', [5, 0, 7, 1, 2]],
  ['a copy with offset 0', [5, 0, 7, 1, 0]],
  ['a literal longer than the input', [5, 4 << 2, 7]],
  ['too little output', [5, 0, 7]],
  ['too much output', [5, 0, 7, (7 << 2) | 1, 1]],
])('Snappy refuses %s', (_, bytes) => {
  expect(() => inflate(Codec.snappy, bytes, 5)).toThrow(DamagedData);
});

test('LZ4 is read with and without the framing of Hadoop', () => {
  const block = [0x21, 1, 2, 2, 0, 0x10, 9];
  const expected = [1, 2, 1, 2, 1, 2, 1, 9];
  expect(inflate(Codec.lz4Raw, block, 8)).toEqual(expected);
  expect(inflate(Codec.lz4, block, 8)).toEqual(expected);
  expect(inflate(Codec.lz4, [0, 0, 0, 8, 0, 0, 0, block.length, ...block], 8)).toEqual(expected);
});

test('runs of every width give back their values', () => {
  const cases = fc
    .integer({ min: 0, max: 24 })
    .chain((width) => fc.tuple(fc.constant(width), repetitive(fc.nat(2 ** width - 1), 3)));
  const property = fc.property(cases, ([width, values]) => {
    const encoded = new ByteWriter();
    writeRuns(encoded, Int32Array.from(values), width);
    const { start, end } = place(encoded.view());
    const output = workspace.allocate(values.length * 4);
    expect(workspace.kernels.decodeRuns(start, end, width, output, values.length)).toBe(1);
    expect([...workspace.view(Int32Array, output, values.length)]).toEqual(values);
  });
  fc.assert(property, settings);
});

test.each([25, 26, 31, 32])('a packed run of %i bits gives back its values', (width) => {
  const values = [1, 0, 2 ** width - 1, 5, 2 ** (width - 1), 77, 2 ** width - 2, 3];
  const packed = values.reduceRight((bits, value) => (bits << BigInt(width)) | BigInt(value), 0n);
  const bytes = Array.from({ length: width }, (_, index) => Number((packed >> BigInt(8 * index)) & 0xffn));
  const { start, end } = place([3, ...bytes]);
  const output = workspace.allocate(32);
  expect(workspace.kernels.decodeRuns(start, end, width, output, 8)).toBe(1);
  expect([...workspace.view(Int32Array, output, 8)]).toEqual(values.map((value) => value | 0));
});
