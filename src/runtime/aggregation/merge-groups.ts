import { type StateLayout, stateLayoutOf } from '../../codegen/sinks/state-layout.ts';
import { type Allocator, allocateZeroed } from '../../columns/allocator.ts';
import type { Batch, Column } from '../../columns/column.ts';
import { createColumnBuilder } from '../../columns/column-builder.ts';
import { concatBatches, totalRows } from '../../columns/concat.ts';
import { gatherBatch, rowRange } from '../../columns/gather.ts';
import type { Grouping } from '../../planner/physical-plan.ts';
import { type RowComparator, rowComparator } from '../sorting/row-comparator.ts';
import { type GroupStates, mergeStates, resultReader } from './group-states.ts';
import { type GroupRun, PARTITION_COUNT } from './group-table.ts';

/** Decides in how many parts the runs are merged. Each part is independent, so workers take them in parallel. */
export function planGroupMerge(
  allRuns: readonly GroupRun[],
  partRows: number,
): { runs: GroupRun[]; parts: number; rowsToShare: number } {
  const runs = allRuns.filter((run) => run.keys.length > 0);
  const rows = totalRows(runs.map((run) => run.keys));
  const wanted = Math.ceil(rows / partRows);
  // States that are objects would have to be copied to every thread.
  const hasObjects = runs.some((run) => run.objects.some((states) => states.length > 0));
  return {
    runs,
    parts: runs.length === 1 ? wanted : Math.min(wanted, PARTITION_COUNT),
    rowsToShare: hasObjects ? 0 : rows,
  };
}

/** Gives the finished groups of one part: their keys, then their aggregates. */
export function groupMerger(
  runs: readonly GroupRun[],
  grouping: Grouping,
  parts: number,
): (part: number, scratch: Allocator) => Batch {
  const layout = stateLayoutOf(grouping.aggregates);
  const finished = (keys: Batch, states: GroupStates, firstGroup: number, scratch: Allocator): Batch => {
    const results = grouping.aggregates.map(({ type }, ordinal): Column => {
      const builder = createColumnBuilder(type, scratch);
      const resultOf = resultReader(states, layout, ordinal);
      builder.reserve(keys.length);
      for (let row = 0; row < keys.length; row++) builder.set(row, resultOf(firstGroup + row));
      return builder.view(keys.length);
    });
    return { length: keys.length, columns: [...keys.columns, ...results] };
  };
  return (part, scratch) => {
    if (runs.length > 1) {
      const { keys, states } = mergePartitions(runs, shareOf(PARTITION_COUNT, part, parts), grouping, layout, scratch);
      return finished(keys, states, 0, scratch);
    }
    const [start, end] = shareOf(runs[0].keys.length, part, parts);
    return finished(gatherBatch(runs[0].keys, rowRange(start, end), scratch), runs[0], start, scratch);
  };
}

function shareOf(total: number, part: number, parts: number): [start: number, end: number] {
  return [Math.floor((total * part) / parts), Math.floor((total * (part + 1)) / parts)];
}

function mergePartitions(
  runs: readonly GroupRun[],
  [first, last]: [number, number],
  { keys: keyExpressions, comparedKeyCount }: Grouping,
  layout: StateLayout,
  scratch: Allocator,
): { keys: Batch; states: GroupStates } {
  const within = (run: GroupRun, array: Int32Array): Int32Array =>
    array.subarray(run.partitionStarts[first], run.partitionStarts[last]);
  const rowsByRun = runs.map((run) => within(run, run.partitioned));
  const types = keyExpressions.map((key) => key.type);
  const candidates = concatBatches(
    runs.map((run, index) => gatherBatch(run.keys, rowsByRun[index], scratch)),
    types,
    scratch,
  );
  const order = Array.from({ length: comparedKeyCount }, (_, ordinal) => ({
    ordinal,
    descending: false,
    nullsFirst: true,
  }));
  const hashes = runs.map((run) => within(run, run.hashes));
  const { groups, firstRows } = numberGroups(hashes, rowComparator(candidates, types, order), scratch);

  const states: GroupStates = {
    numbers: allocateZeroed(scratch, Float64Array, firstRows.length * layout.width),
    objects: layout.slots.map(() => []),
  };
  let done = 0;
  for (const [index, rows] of rowsByRun.entries()) {
    for (const ordinal of layout.slots.keys())
      mergeStates(states, groups.subarray(done), runs[index], rows, layout, ordinal);
    done += rows.length;
  }
  return { keys: gatherBatch(candidates, firstRows, scratch), states };
}

/** Gives equal candidates one number, counting in order of first appearance. */
function numberGroups(
  hashesByRun: readonly Int32Array[],
  compare: RowComparator,
  scratch: Allocator,
): { groups: Int32Array; firstRows: Int32Array } {
  const count = totalRows(hashesByRun);
  const mask = 2 ** Math.ceil(Math.log2(count * 2 + 1)) - 1;
  const buckets = scratch.allocate(Int32Array, mask + 1).fill(-1);
  const [groups, firstRows, groupHashes] = [0, 1, 2].map(() => scratch.allocate(Int32Array, count));
  let groupCount = 0;
  let row = 0;
  for (const hashes of hashesByRun) {
    for (let index = 0; index < hashes.length; index++, row++) {
      const hash = hashes[index];
      let bucket = hash & mask;
      let group = buckets[bucket];
      while (group >= 0 && (groupHashes[group] !== hash || compare(firstRows[group], row) !== 0)) {
        bucket = (bucket + 1) & mask;
        group = buckets[bucket];
      }
      if (group < 0) {
        group = groupCount++;
        buckets[bucket] = group;
        firstRows[group] = row;
        groupHashes[group] = hash;
      }
      groups[row] = group;
    }
  }
  return { groups, firstRows: firstRows.subarray(0, groupCount) };
}
