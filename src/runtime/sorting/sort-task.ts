import type { Batch } from '../../columns/column.ts';
import type { ColumnOrder } from '../../planner/physical-plan.ts';
import type { DataType } from '../../types/data-type.ts';
import type { Job, Task } from '../scheduling/task.ts';
import { type RowComparator, rowComparator } from './row-comparator.ts';

/** Each morsel fills this many places of `target`. */
export const SORT_MORSEL_ROWS = 8192;

const INSERTION_ROWS = 8;

/** One round of a merge sort of row numbers. */
export interface SortJob extends Job {
  readonly kind: 'sort';
  readonly batch: Batch;
  readonly types: readonly DataType[];
  readonly order: readonly ColumnOrder[];
  /** Holds sorted runs of `runLength`, to be merged in pairs. In the first round that is 0, and it is spare space. */
  readonly source: Int32Array;
  readonly runLength: number;
  readonly target: Int32Array;
}

/** The parts of two neighbouring runs that are still to be merged. */
interface Runs {
  readonly left: number;
  readonly leftEnd: number;
  readonly right: number;
  readonly rightEnd: number;
}

export function startSortTask({ batch, types, order, source, runLength, target }: SortJob): Task {
  const compare = rowComparator(batch, types, order);
  return {
    run(morsel) {
      const start = morsel * SORT_MORSEL_ROWS;
      const end = Math.min(start + SORT_MORSEL_ROWS, batch.length);
      if (runLength === 0) {
        for (let row = start; row < end; row++) source[row] = target[row] = row;
        mergeSort(source, target, start, end, compare);
      } else {
        merge(source, runsAt(source, runLength, start, compare), target, start, end, compare);
      }
    },
  };
}

/** Both arrays start with the same rows, and swap roles on each level. */
function mergeSort(spare: Int32Array, target: Int32Array, start: number, end: number, compare: RowComparator): void {
  if (end - start <= INSERTION_ROWS) {
    insertionSort(target, start, end, compare);
    return;
  }
  const middle = (start + end) >>> 1;
  mergeSort(target, spare, start, middle, compare);
  mergeSort(target, spare, middle, end, compare);
  merge(spare, { left: start, leftEnd: middle, right: middle, rightEnd: end }, target, start, end, compare);
}

function insertionSort(rows: Int32Array, start: number, end: number, compare: RowComparator): void {
  for (let next = start + 1; next < end; next++) {
    const row = rows[next];
    let place = next;
    for (; place > start && compare(rows[place - 1], row) > 0; place--) rows[place] = rows[place - 1];
    rows[place] = row;
  }
}

function merge(
  source: Int32Array,
  runs: Runs,
  target: Int32Array,
  start: number,
  end: number,
  compare: RowComparator,
): void {
  const { leftEnd, rightEnd } = runs;
  let { left, right } = runs;
  const isInOrder = left === leftEnd || right === rightEnd || compare(source[leftEnd - 1], source[right]) <= 0;
  for (let place = start; place < end; place++) {
    const takesLeft = left < leftEnd && (isInOrder || right === rightEnd || compare(source[left], source[right]) <= 0);
    target[place] = takesLeft ? source[left++] : source[right++];
  }
}

/** Finds by bisection how far into each run a merge has got when it reaches `place`, so that it can start there. */
function runsAt(source: Int32Array, runLength: number, place: number, compare: RowComparator): Runs {
  const first = place - (place % (runLength * 2));
  const middle = Math.min(first + runLength, source.length);
  const rightEnd = Math.min(middle + runLength, source.length);
  const merged = place - first;
  let fromLeft = Math.max(0, merged - (rightEnd - middle));
  for (let most = Math.min(merged, middle - first); fromLeft < most; ) {
    const guess = (fromLeft + most) >>> 1;
    if (compare(source[first + guess], source[middle + merged - guess - 1]) <= 0) fromLeft = guess + 1;
    else most = guess;
  }
  return { left: first + fromLeft, leftEnd: middle, right: middle + merged - fromLeft, rightEnd };
}
