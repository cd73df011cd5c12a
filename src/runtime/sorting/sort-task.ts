import type { Batch } from '../../columns/column.ts';
import type { ColumnOrder } from '../../planner/physical-plan.ts';
import type { DataType } from '../../types/data-type.ts';
import type { Job, Task } from '../scheduling/task.ts';
import { radixSort } from './radix-sort.ts';
import { type RowComparator, rowComparator } from './row-comparator.ts';
import { fillPrefixes, planSortPrefix, prefixBits, type SortPrefix } from './sort-prefix.ts';

/** Each morsel fills this many places of `target`. */
export const SORT_MORSEL_ROWS = 32_768;

const INSERTION_ROWS = 12;
const MIN_RADIX_ROWS = 512;

/** Row numbers, each beside its prefix, so that a merge reads memory in order. */
export interface SortEntries {
  readonly rows: Int32Array;
  readonly prefixes: Float64Array;
}

/** One round of a merge sort, whose first runs come from a radix sort. */
export interface SortJob extends Job {
  readonly kind: 'sort';
  readonly batch: Batch;
  readonly types: readonly DataType[];
  readonly order: readonly ColumnOrder[];
  readonly prefix: SortPrefix;
  /** Holds sorted runs of `runLength`, to be merged in pairs. In the first round that is 0, and it is spare space. */
  readonly source: SortEntries;
  readonly runLength: number;
  readonly target: SortEntries;
}

type Sort = Pick<SortJob, 'batch' | 'types' | 'order' | 'prefix' | 'source' | 'target'>;

/** The parts of two neighbouring runs that are still to be merged. */
interface Runs {
  readonly left: number;
  readonly leftEnd: number;
  readonly right: number;
  readonly rightEnd: number;
}

/** Compares rows whose prefixes are equal. Null where such rows are equal. */
type TieBreak = RowComparator | null;

export function startSortTask(job: SortJob): Task {
  const { batch, source, runLength, target } = job;
  const tieBreak = tieBreakOf(job);
  return {
    run(morsel) {
      const start = morsel * SORT_MORSEL_ROWS;
      const end = Math.min(start + SORT_MORSEL_ROWS, batch.length);
      if (runLength > 0) merge(source, runsAt(source, runLength, start, tieBreak), target, start, end, tieBreak);
      else sortRun(job, start, end, tieBreak);
    },
  };
}

/** Sorts a small batch on this thread alone. */
export function sortBatch(batch: Batch, types: readonly DataType[], order: readonly ColumnOrder[]): Int32Array {
  const [source, target] = [heapEntries(batch.length), heapEntries(batch.length)];
  const sort = { batch, types, order, prefix: planSortPrefix(batch, types, order), source, target };
  sortRun(sort, 0, batch.length, tieBreakOf(sort));
  return target.rows;
}

export function heapEntries(length: number): SortEntries {
  return { rows: new Int32Array(length), prefixes: new Float64Array(length) };
}

function tieBreakOf({ batch, types, order, prefix }: Sort): TieBreak {
  const settledKeys = prefix.digits.filter((digit) => digit.isWhole).length;
  return prefix.isWhole ? null : rowComparator(batch, types, order.slice(settledKeys));
}

function sortRun({ batch, prefix, source, target }: Sort, start: number, end: number, tieBreak: TieBreak): void {
  for (let row = start; row < end; row++) source.rows[row] = row;
  fillPrefixes(prefix, batch, start, end, source.prefixes);
  if (end - start < MIN_RADIX_ROWS) {
    copyEntries(source, target, start, end);
    mergeSort(source, target, start, end, tieBreak);
    return;
  }
  const sorted = radixSort(source, target, start, end, prefixBits(prefix));
  copyEntries(sorted, sorted === source ? target : source, start, end);
  if (tieBreak !== null) sortTies(source, target, start, end, tieBreak);
}

function copyEntries(source: SortEntries, target: SortEntries, start: number, end: number): void {
  target.rows.set(source.rows.subarray(start, end), start);
  target.prefixes.set(source.prefixes.subarray(start, end), start);
}

function sortTies(spare: SortEntries, target: SortEntries, start: number, end: number, tieBreak: TieBreak): void {
  const { prefixes } = target;
  for (let first = start, next = start + 1; next <= end; next++) {
    if (next < end && prefixes[next] === prefixes[first]) continue;
    if (next - first > 1) mergeSort(spare, target, first, next, tieBreak);
    first = next;
  }
}

/** Whether the entry at `a` may stay before the one at `b`. */
function isInOrder({ rows, prefixes }: SortEntries, a: number, b: number, tieBreak: TieBreak): boolean {
  if (prefixes[a] !== prefixes[b]) return prefixes[a] < prefixes[b];
  return tieBreak === null || tieBreak(rows[a], rows[b]) <= 0;
}

/** Both start with the same entries, and swap roles on each level. */
function mergeSort(spare: SortEntries, target: SortEntries, start: number, end: number, tieBreak: TieBreak): void {
  if (end - start <= INSERTION_ROWS) {
    insertionSort(target, start, end, tieBreak);
    return;
  }
  const middle = (start + end) >>> 1;
  mergeSort(target, spare, start, middle, tieBreak);
  mergeSort(target, spare, middle, end, tieBreak);
  merge(spare, { left: start, leftEnd: middle, right: middle, rightEnd: end }, target, start, end, tieBreak);
}

function insertionSort({ rows, prefixes }: SortEntries, start: number, end: number, tieBreak: TieBreak): void {
  for (let next = start + 1; next < end; next++) {
    const row = rows[next];
    const prefix = prefixes[next];
    let place = next;
    for (; place > start && prefixes[place - 1] >= prefix; place--) {
      if (prefixes[place - 1] === prefix && (tieBreak === null || tieBreak(rows[place - 1], row) <= 0)) break;
      rows[place] = rows[place - 1];
      prefixes[place] = prefixes[place - 1];
    }
    rows[place] = row;
    prefixes[place] = prefix;
  }
}

function merge(
  source: SortEntries,
  runs: Runs,
  target: SortEntries,
  start: number,
  end: number,
  tieBreak: TieBreak,
): void {
  const { leftEnd, rightEnd } = runs;
  const { rows, prefixes } = source;
  let { left, right } = runs;
  const leftIsFirst = left === leftEnd || right === rightEnd || isInOrder(source, leftEnd - 1, right, tieBreak);
  const { rows: targetRows, prefixes: targetPrefixes } = target;
  for (let place = start; place < end; place++) {
    let takesLeft = left < leftEnd;
    if (takesLeft && !leftIsFirst && right < rightEnd) {
      const leftPrefix = prefixes[left];
      const rightPrefix = prefixes[right];
      if (leftPrefix !== rightPrefix) takesLeft = leftPrefix < rightPrefix;
      else if (tieBreak !== null) takesLeft = tieBreak(rows[left], rows[right]) <= 0;
    }
    const from = takesLeft ? left++ : right++;
    targetRows[place] = rows[from];
    targetPrefixes[place] = prefixes[from];
  }
}

/** Finds by bisection how far into each run a merge has got when it reaches `place`, so that it can start there. */
function runsAt(source: SortEntries, runLength: number, place: number, tieBreak: TieBreak): Runs {
  const first = place - (place % (runLength * 2));
  const middle = Math.min(first + runLength, source.rows.length);
  const rightEnd = Math.min(middle + runLength, source.rows.length);
  const merged = place - first;
  let fromLeft = Math.max(0, merged - (rightEnd - middle));
  for (let most = Math.min(merged, middle - first); fromLeft < most; ) {
    const guess = (fromLeft + most) >>> 1;
    if (isInOrder(source, first + guess, middle + merged - guess - 1, tieBreak)) fromLeft = guess + 1;
    else most = guess;
  }
  return { left: first + fromLeft, leftEnd: middle, right: middle + merged - fromLeft, rightEnd };
}
