import type { Column } from '../../columns/column.ts';
import type { RowComparator } from './row-comparator.ts';

/** The `count` rows that a stable sort would put first, in their stored order. Most rows cost one comparison. */
export function firstRows(length: number, count: number, compare: RowComparator): Int32Array {
  if (count === 0) return new Int32Array(0);
  const candidates: number[] = [];
  let worstKept = -1;
  const trim = (): void => {
    candidates.sort(compare);
    candidates.length = Math.min(candidates.length, count);
    worstKept = candidates[candidates.length - 1];
  };
  for (let row = 0; row < length; row++) {
    if (worstKept >= 0 && compare(row, worstKept) >= 0) continue;
    if (candidates.push(row) >= count * 2 + 16) trim();
  }
  trim();
  return Int32Array.from(candidates).sort();
}

/** The number in the row that sorts last. NaN if there is none, or it is NULL or too wide for a double. */
export function lastNumber(column: Column, rows: Int32Array, compare: RowComparator): number {
  if (rows.length === 0 || !('values' in column)) return Number.NaN;
  const last = rows.reduce((latest, row) => (compare(row, latest) > 0 ? row : latest));
  return column.nulls?.[last] ? Number.NaN : column.values[last];
}
