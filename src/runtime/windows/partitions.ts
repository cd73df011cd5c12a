import type { ColumnOrder } from '../../planner/physical-plan.ts';
import { rowComparator } from '../sorting/row-comparator.ts';
import type { SortedRows } from '../sorting/sort-rows.ts';

/** The first index from `start` on at which `holds` is false. It must hold up to some point and not after. */
export function endOfPrefix(start: number, end: number, holds: (index: number) => boolean): number {
  let [low, high] = [start, end];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Cuts sorted rows into morsels of at least `size`, never inside a window's partition. */
export function partitionAlignedBounds(
  { batch, types, rows }: SortedRows,
  partitionBy: readonly ColumnOrder[] | undefined,
  size: number,
): number[] {
  const compare = partitionBy && rowComparator(batch, types, partitionBy);
  const bounds = [0];
  for (let end = 0; end < rows.length; bounds.push(end)) {
    end = Math.min(end + size, rows.length);
    const lastRow = rows[end - 1];
    if (compare !== undefined) end = endOfPrefix(end, rows.length, (index) => compare(rows[index], lastRow) === 0);
  }
  return bounds;
}
