import * as arrow from 'apache-arrow';
import type { DataType, Field } from '../../types/data-type.ts';
import { MICROS_PER_DAY, MICROS_PER_MILLI } from '../../types/datetime/units.ts';
import { type Exact, floorDivideExact, multiplyExact, powerOfTen, toExact } from '../../types/exact.ts';
import type { Value } from '../../types/value.ts';
import { heapAllocator } from '../allocator.ts';
import type { Batch, Column } from '../column.ts';
import { createColumnBuilder } from '../column-builder.ts';
import type { ValueReader } from '../column-reader.ts';
import { readLimbs } from '../limbs.ts';
import { MICROS_EXPONENTS, sqlField } from './arrow-types.ts';

const { DataType: Arrow } = arrow;
const MILLIS_PER_DAY = MICROS_PER_DAY / MICROS_PER_MILLI;
const BATCH_ROWS = 65_536;

export function tableFromArrow(table: arrow.Table): { fields: Field[]; batches: Batch[] } {
  const fields = table.schema.fields.map(sqlField);
  const batches: Batch[] = [];
  for (const record of table.batches) {
    for (let start = 0; start < record.numRows; start += BATCH_ROWS) {
      const { length, children } = record.data.slice(start, Math.min(BATCH_ROWS, record.numRows - start));
      const vectors = children.map((child) => new arrow.Vector([child]));
      batches.push({ length, columns: vectors.map((vector, index) => columnFromArrow(vector, fields[index].type)) });
    }
  }
  return { fields, batches };
}

/** Copies a vector whose SQL type is `type`. Nanoseconds are rounded down to microseconds. */
export function columnFromArrow(vector: arrow.Vector, type: DataType): Column {
  const builder = createColumnBuilder(type, heapAllocator);
  builder.reserve(vector.length);
  let row = 0;
  for (const data of vector.data) {
    const read = dataReader(data);
    for (let index = 0; index < data.length; index++) builder.set(row++, read(index));
  }
  return builder.view(vector.length);
}

function dataReader(data: arrow.Data): ValueReader {
  const read = presentValueReader(data);
  return data.nullCount === 0 ? read : (row) => (data.getValid(row) ? read(row) : null);
}

// Arrow's own getters give times as milliseconds in a double, and nested values as proxies, so those are read here.
function presentValueReader(data: arrow.Data): ValueReader {
  const { type, values } = data;
  if (Arrow.isDictionary(type)) {
    const entries = data.dictionary?.data.flatMap((part) => readRange(dataReader(part), 0, part.length)) ?? [];
    return (row) => entries[Number(values[row])];
  }
  if (Arrow.isInt(type) || (Arrow.isFloat(type) && type.precision !== arrow.Precision.HALF)) {
    return (row) => exactAt(values, row);
  }
  if (Arrow.isDecimal(type)) {
    const limbs = new Int32Array(values.buffer, values.byteOffset, values.length);
    return (row) => toExact(readLimbs(limbs, row));
  }
  if (Arrow.isDate(type)) {
    const unitsPerDay = type.unit === arrow.DateUnit.DAY ? 1 : MILLIS_PER_DAY;
    return (row) => floorDivideExact(exactAt(values, row), unitsPerDay);
  }
  if (Arrow.isTimestamp(type) || Arrow.isTime(type) || Arrow.isDuration(type)) {
    return (row) => toMicros(exactAt(values, row), type.unit);
  }
  if (Arrow.isInterval(type)) return intervalReader(values, type.unit);
  return nestedReader(data) ?? getterOf(data);
}

function nestedReader({ type, children, valueOffsets, stride }: arrow.Data): ValueReader | undefined {
  const readers = children.map(dataReader);
  if (Arrow.isStruct(type)) return (row) => readers.map((read) => read(row));
  if (Arrow.isFixedSizeList(type)) return (row) => readRange(readers[0], row * stride, (row + 1) * stride);
  if (!Arrow.isList(type) && !Arrow.isLargeList(type) && !Arrow.isMap(type)) return undefined;
  return (row) => readRange(readers[0], Number(valueOffsets[row]), Number(valueOffsets[row + 1]));
}

function getterOf(data: arrow.Data): ValueReader {
  const vector = new arrow.Vector([data]);
  return (row) => vector.get(row);
}

function intervalReader(words: Int32Array, unit: arrow.IntervalUnit): ValueReader {
  if (unit === arrow.IntervalUnit.YEAR_MONTH) return (row) => words[row];
  return (row) => {
    const [months, days, low, high] = words.subarray(row * 4);
    const nanos = toExact((BigInt(high) << 32n) | BigInt(low >>> 0));
    return [months, days, toMicros(nanos, arrow.TimeUnit.NANOSECOND)];
  };
}

function readRange(read: ValueReader, start: number, end: number): Value[] {
  return Array.from({ length: end - start }, (_, index) => read(start + index));
}

function exactAt(values: ArrayLike<number | bigint>, row: number): Exact {
  const value = values[row];
  return typeof value === 'bigint' ? toExact(value) : value;
}

function toMicros(count: Exact, unit: arrow.TimeUnit): Exact {
  const exponent = MICROS_EXPONENTS[unit];
  return exponent < 0 ? floorDivideExact(count, powerOfTen(-exponent)) : multiplyExact(count, powerOfTen(exponent));
}
