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
