import * as arrow from 'apache-arrow';
import { SqlError } from '../../errors/sql-error.ts';
import { CALENDAR_INTERVAL, type DataType, type Field } from '../../types/data-type.ts';
import { fitsInt64 } from '../../types/exact.ts';
import type { CalendarInterval } from '../../types/value.ts';
import { heapAllocator } from '../allocator.ts';
import type { Batch, BytesColumn, Column, ExactColumn } from '../column.ts';
import { BytesBuilder } from '../column-builder.ts';
import { columnReader } from '../column-reader.ts';
import { LIMBS_PER_VALUE } from '../limbs.ts';
import { arrowField, arrowTypeOf } from './arrow-types.ts';

const WORD = 2 ** 32;

/** The vector shares no memory with the column. */
export function vectorToArrow(column: Column, type: DataType): arrow.Vector {
  return new arrow.Vector([toData(column, arrowTypeOf(type))]);
}

export function tableToArrow(fields: readonly Field[], batches: readonly Batch[]): arrow.Table {
  const schema = new arrow.Schema(fields.map(arrowField));
  const type = new arrow.Struct(schema.fields);
  const records = batches.map(({ length, columns }) => {
    const rows = toData({ layout: 'struct', length, nulls: null, children: columns }, type);
    return new arrow.RecordBatch(schema, rows as arrow.Data<arrow.Struct>);
  });
  return new arrow.Table(schema, records);
}

function toData(column: Column, type: arrow.DataType): arrow.Data {
  const { length, nulls } = column;
  if (arrow.DataType.isNull(type)) return arrow.makeData({ type, length });
  const validity = nulls === null ? {} : { nullBitmap: packBits(nulls, length, 0), nullCount: -1 };
  return arrow.makeData({ type, length, ...validity, ...buffersOf(column, type) });
}

function buffersOf(column: Column, type: arrow.DataType): object {
  const { length } = column;
  switch (column.layout) {
    case 'boolean':
      return { data: packBits(column.values, length, 1) };
    case 'int32':
    case 'float64':
      return { data: new type.ArrayType(column.values.subarray(0, length)) };
    case 'exact':
      return { data: new type.ArrayType(exactWords(column, arrow.DataType.isDecimal(type) ? 4 : 2).buffer) };
    case 'bytes':
      return bytesBuffers(column);
    case 'list':
      return { valueOffsets: column.offsets.slice(0, length + 1), child: toData(column.child, type.children[0].type) };
    case 'struct':
      if (arrow.DataType.isInterval(type)) return { data: monthDayNanoWords(column) };
      return { children: column.children.map((child, index) => toData(child, type.children[index].type)) };
  }
}

/** Sets the bit of each row whose byte is `wanted`. */
function packBits(bytes: Uint8Array, length: number, wanted: number): Uint8Array {
  const bits = new Uint8Array(Math.ceil(length / 8));
  for (let row = 0; row < length; row++) {
    if (bytes[row] === wanted) bits[row >> 3] |= 1 << (row & 7);
  }
  return bits;
}

/** Two's complement integers, as `width` little-endian words each. */
function exactWords({ length, values, limbs }: ExactColumn, width: number): Int32Array {
  const words = new Int32Array(length * width);
  for (let row = 0; row < length; row++) {
    if (limbs !== null && Number.isNaN(values[row])) {
      words.set(limbs.subarray(row * LIMBS_PER_VALUE, row * LIMBS_PER_VALUE + width), row * width);
      continue;
    }
    let rest = values[row];
    for (let index = 0; index < width; index++) {
      words[row * width + index] = rest;
      rest = Math.floor(rest / WORD);
    }
  }
  return words;
}

function bytesBuffers({ length, nulls, bytes, offsets, codes }: BytesColumn): object {
  const builder = new BytesBuilder(heapAllocator);
  builder.reserve(length);
  for (let row = 0; row < length; row++) {
    const entry = codes === null ? row : codes[row];
    if (nulls?.[row]) builder.setNull(row);
    else builder.setBytes(row, bytes, offsets[entry], offsets[entry + 1]);
  }
  return { valueOffsets: builder.offsets, data: builder.bytes.subarray(0, builder.offsets[length]) };
}

function monthDayNanoWords(column: Column): Int32Array {
  const read = columnReader(column, CALENDAR_INTERVAL);
  const words = new Int32Array(column.length * 4);
  const longs = new BigInt64Array(words.buffer);
  for (let row = 0; row < column.length; row++) {
    const [months, days, micros] = (read(row) as CalendarInterval | null) ?? [0, 0, 0];
    const nanos = BigInt(micros) * 1000n;
    if (!fitsInt64(nanos)) throw new SqlError('DATETIME_OVERFLOW', "An interval is too long for Arrow's nanoseconds.");
    words.set([months, days], row * 4);
    longs[row * 2 + 1] = nanos;
  }
  return words;
}
