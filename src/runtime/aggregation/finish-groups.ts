import { type StateLayout, stateLayoutOf } from '../../codegen/sinks/state-layout.ts';
import type { Allocator } from '../../columns/allocator.ts';
import { type Batch, type Column, layoutOf } from '../../columns/column.ts';
import { createColumnBuilder } from '../../columns/column-builder.ts';
import { gatherBatch, rowRange } from '../../columns/gather.ts';
import { sliceBatch } from '../../columns/slice.ts';
import type { Grouping } from '../../planner/physical-plan.ts';
import type { DataType } from '../../types/data-type.ts';
import { resultReader } from './group-states.ts';
import type { MergedRun } from './merge-runs.ts';

/** The groups `start` to `end` of one run. */
export interface GroupRange {
  readonly run: number;
  readonly start: number;
  readonly end: number;
}

export function groupRanges(runs: readonly MergedRun[], size: number): GroupRange[] {
  return runs.flatMap(({ keys: { length } }, run) =>
    Array.from({ length: Math.ceil(length / size) }, (_, piece) => ({
      run,
      start: piece * size,
      end: Math.min((piece + 1) * size, length),
    })),
  );
}

/** Gives the groups of a range that no earlier run has: their keys, then their aggregates. */
export function groupFinisher(
  runs: readonly MergedRun[],
  { aggregates }: Grouping,
): (range: GroupRange, scratch: Allocator) => Batch {
  const layout = stateLayoutOf(aggregates);
  return ({ run: index, start, end }, scratch) => {
    const run = runs[index];
    const groups = run.absorbed === null ? rowRange(start, end) : unmarkedRows(run.absorbed, start, end);
    const isWhole = groups.length === end - start;
    const keys = isWhole ? sliceBatch(run.keys, start, end) : gatherBatch(run.keys, groups, scratch);
    const results = aggregates.map(({ type }, ordinal) => {
      const finishing = { run, groups, layout, ordinal, type, scratch };
      return plainResults(finishing) ?? finishedResults(finishing);
    });
    return { length: groups.length, columns: [...keys.columns, ...results] };
  };
}

function unmarkedRows(marks: Uint8Array, start: number, end: number): Int32Array {
  const rows = new Int32Array(end - start);
  let count = 0;
  for (let row = start; row < end; row++) {
    if (marks[row] === 0) rows[count++] = row;
  }
  return rows.subarray(0, count);
}

interface Finishing {
  readonly run: MergedRun;
  readonly groups: Int32Array;
  readonly layout: StateLayout;
  readonly ordinal: number;
  readonly type: DataType;
  readonly scratch: Allocator;
}

function finishedResults({ run, groups, layout, ordinal, type, scratch }: Finishing): Column {
  const builder = createColumnBuilder(type, scratch);
  const resultOf = resultReader(run, layout, ordinal);
  builder.reserve(groups.length);
  for (let row = 0; row < groups.length; row++) builder.set(row, resultOf(groups[row]));
  return builder.view(groups.length);
}

/** Copies the inline numbers, where they are the results as they stand. */
function plainResults({ run, groups, layout, ordinal, type, scratch }: Finishing): Column | undefined {
  const { form, keeper, offset, accumulator } = layout.slots[ordinal];
  const { plainUpTo } = accumulator;
  if (form === 'object' || plainUpTo === undefined || run.objects[keeper].length > 0) return undefined;
  const { numbers } = run;
  const { width } = layout;
  const { length } = groups;
  const values = scratch.allocate(Float64Array, length);
  const valueOffset = form === 'count' ? 0 : 1;
  let nulls: Uint8Array | null = null;
  for (let row = 0; row < length; row++) {
    const at = groups[row] * width + offset;
    const value = numbers[at + valueOffset];
    if (Math.abs(value) > plainUpTo) return undefined;
    values[row] = value;
    if (numbers[at] !== 0 || valueOffset === 0) continue;
    nulls ??= scratch.allocate(Uint8Array, length).fill(0);
    nulls[row] = 1;
  }
  const stored = layoutOf(type);
  if (stored === 'exact') return { layout: 'exact', length, nulls, values, limbs: null };
  if (stored === 'float64') return { layout: 'float64', length, nulls, values };
  const ints = scratch.allocate(Int32Array, length);
  ints.set(values);
  return { layout: 'int32', length, nulls, values: ints };
}
