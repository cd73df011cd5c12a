import type { DataType } from '../types/data-type.ts';
import { decodeUtf8 } from '../types/utf8.ts';
import type { Row, Value } from '../types/value.ts';
import { type Batch, type Column, storedChildTypes } from './column.ts';
import { readLimbs } from './limbs.ts';

export type ValueReader = (row: number) => Value;

/** Reads whole values, which stay valid after the column is gone. Hot loops read the buffers directly instead. */
export function columnReader(column: Column, type: DataType): ValueReader {
  const read = presentValueReader(column, type);
  const { nulls } = column;
  return nulls === null ? read : (row) => (nulls[row] === 0 ? read(row) : null);
}

export function batchRows(batch: Batch, types: readonly DataType[]): Row[] {
  const readers = batch.columns.map((column, index) => columnReader(column, types[index]));
  return Array.from({ length: batch.length }, (_, row) => readers.map((read) => read(row)));
}

function presentValueReader(column: Column, type: DataType): ValueReader {
  switch (column.layout) {
    case 'boolean':
      return (row) => column.values[row] !== 0;
    case 'int32':
    case 'float64':
      return (row) => column.values[row];
    case 'exact': {
      const { values, limbs } = column;
      if (limbs === null) return (row) => values[row];
      return (row) => (Number.isNaN(values[row]) ? readLimbs(limbs, row) : values[row]);
    }
    case 'bytes': {
      const { bytes, offsets, codes } = column;
      const decode = type.kind === 'binary' ? copyOfBytes : decodeUtf8;
      return (row) => {
        const entry = codes === null ? row : codes[row];
        return decode(bytes, offsets[entry], offsets[entry + 1]);
      };
    }
    case 'list': {
      const { offsets } = column;
      const readElement = columnReader(column.child, storedChildTypes(type)[0]);
      return (row) => {
        const elements: Value[] = [];
        for (let at = offsets[row]; at < offsets[row + 1]; at++) elements.push(readElement(at));
        return elements;
      };
    }
    case 'struct': {
      const fieldTypes = storedChildTypes(type);
      const readers = column.children.map((child, index) => columnReader(child, fieldTypes[index]));
      return (row) => readers.map((read) => read(row));
    }
  }
}

export function copyOfBytes(bytes: Uint8Array, start: number, end: number): Uint8Array {
  // Buffer's own `slice` shares memory.
  return new Uint8Array(bytes.subarray(start, end));
}
