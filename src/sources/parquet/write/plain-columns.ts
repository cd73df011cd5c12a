import { compareBytes } from '../../../columns/bytes/ranges.ts';
import { ByteSource } from '../../../columns/bytes/source.ts';
import type { BytesColumn, Column } from '../../../columns/column.ts';
import type { ByteWriter } from '../../../types/byte-writer.ts';
import { Physical } from '../metadata/constants.ts';

// Writes the values of flat columns straight from their buffers. Each kind has a loop of its own, to stay quick.

/** The rows that were written end before `end`. Of those, these two have the least and the greatest value, or are -1. */
export interface WrittenRun {
  readonly end: number;
  readonly least: number;
  readonly greatest: number;
}

export type RunWriter = (output: ByteWriter, start: number, end: number) => WrittenRun;

/** Absent for a column that must be written value by value. A run of byte arrays stops at `byteLimit`. */
export function runWriter(column: Column, physical: number, byteLimit: number): RunWriter | undefined {
  const { nulls } = column;
  switch (column.layout) {
    case 'bytes':
      return (output, start, end) => writeByteArrays(output, column, start, end, byteLimit);
    case 'int32':
      return (output, start, end) => writeWords(output, column.values, nulls, start, end);
    case 'exact':
      if (column.limbs !== null) return undefined;
      return (output, start, end) => writeDoubles(output, column.values, nulls, start, end, physical);
    case 'float64':
      return (output, start, end) => writeDoubles(output, column.values, nulls, start, end, physical);
    default:
      return undefined;
  }
}

function writeWords(
  output: ByteWriter,
  values: Int32Array,
  nulls: Uint8Array | null,
  start: number,
  end: number,
): WrittenRun {
  let [least, greatest] = [-1, -1];
  for (let row = start; row < end; row++) {
    if (nulls !== null && nulls[row] !== 0) continue;
    const value = values[row];
    output.int32(value);
    if (least < 0 || value < values[least]) least = row;
    if (greatest < 0 || value > values[greatest]) greatest = row;
  }
  return { end, least, greatest };
}

function writeDoubles(
  output: ByteWriter,
  values: Float64Array,
  nulls: Uint8Array | null,
  start: number,
  end: number,
  physical: number,
): WrittenRun {
  let [least, greatest] = [-1, -1];
  for (let row = start; row < end; row++) {
    if (nulls !== null && nulls[row] !== 0) continue;
    const value = values[row];
    if (physical === Physical.int64) output.int32(value).int32(Math.floor(value / 2 ** 32));
    else if (physical === Physical.double) output.double(value);
    else if (physical === Physical.int32) output.int32(value);
    else output.float(value);
    if (least < 0 || value < values[least]) least = row;
    if (greatest < 0 || value > values[greatest] || Number.isNaN(value)) greatest = row;
  }
  return { end, least, greatest };
}

function writeByteArrays(
  output: ByteWriter,
  column: BytesColumn,
  start: number,
  end: number,
  byteLimit: number,
): WrittenRun {
  const { bytes, offsets, codes, nulls } = column;
  const source = new ByteSource(bytes);
  const compareWith = (from: number, to: number, row: number): number => {
    const other = codes === null ? row : codes[row];
    return compareBytes(source, from, to, source, offsets[other], offsets[other + 1]);
  };
  let [least, greatest, row] = [-1, -1, start];
  for (; row < end && output.length < byteLimit; row++) {
    if (nulls !== null && nulls[row] !== 0) continue;
    const entry = codes === null ? row : codes[row];
    const from = offsets[entry];
    const to = offsets[entry + 1];
    output.int32(to - from).bytes(bytes, from, to);
    if (least < 0 || compareWith(from, to, least) < 0) least = row;
    if (greatest < 0 || compareWith(from, to, greatest) > 0) greatest = row;
  }
  return { end: row, least, greatest };
}
