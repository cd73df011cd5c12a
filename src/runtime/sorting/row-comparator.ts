import { compareBytes } from '../../columns/bytes/ranges.ts';
import { ByteSource } from '../../columns/bytes/source.ts';
import type { Batch, Column } from '../../columns/column.ts';
import { columnReader } from '../../columns/column-reader.ts';
import { isHashable } from '../../planner/hashable-key.ts';
import type { ColumnOrder } from '../../planner/physical-plan.ts';
import type { DataType } from '../../types/data-type.ts';
import { comparator } from '../../types/ordering.ts';

/** Negative, zero or positive, as row `a` comes before, with or after row `b`. */
export type RowComparator = (a: number, b: number) => number;

export function rowComparator(batch: Batch, types: readonly DataType[], order: readonly ColumnOrder[]): RowComparator {
  const keys = order.map((key) => keyComparator(batch.columns[key.ordinal], types[key.ordinal], key));
  if (keys.length === 1) return keys[0];
  return (a, b) => {
    for (let index = 0; index < keys.length; index++) {
      const result = keys[index](a, b);
      if (result !== 0) return result;
    }
    return 0;
  };
}

function keyComparator(column: Column, type: DataType, { descending, nullsFirst }: ColumnOrder): RowComparator {
  const compare = presentComparator(column, type, descending ? -1 : 1);
  const { nulls } = column;
  if (nulls === null) return compare;
  const nullPlace = nullsFirst ? -1 : 1;
  return (a, b) => {
    if (nulls[a] === nulls[b]) return nulls[a] === 0 ? compare(a, b) : 0;
    return nulls[a] === 0 ? -nullPlace : nullPlace;
  };
}

function presentComparator(column: Column, type: DataType, after: number): RowComparator {
  const before = -after;
  if (column.layout === 'int32') {
    const { values } = column;
    return (a, b) => (values[a] < values[b] ? before : values[a] > values[b] ? after : 0);
  }
  if (column.layout === 'float64' || (column.layout === 'exact' && column.limbs === null)) {
    const { values } = column;
    return (a, b) => {
      const left = values[a];
      const right = values[b];
      if (left < right) return before;
      if (left > right) return after;
      if (Number.isNaN(left) === Number.isNaN(right)) return 0;
      return Number.isNaN(left) ? after : before;
    };
  }
  if (column.layout === 'bytes' && column.codes === null && isHashable(type)) {
    const { offsets } = column;
    const source = new ByteSource(column.bytes);
    return (a, b) =>
      Math.imul(after, compareBytes(source, offsets[a], offsets[a + 1], source, offsets[b], offsets[b + 1]));
  }
  const read = columnReader(column, type);
  const compare = comparator(type);
  return (a, b) => after * compare(read(a), read(b));
}
