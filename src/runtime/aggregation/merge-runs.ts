import { type StateLayout, stateLayoutOf } from '../../codegen/sinks/state-layout.ts';
import { type Allocator, allocateZeroed } from '../../columns/allocator.ts';
import { totalRows } from '../../columns/concat.ts';
import { isCoreFunction, loadAllFunctions } from '../../functions/registry.ts';
import type { Grouping } from '../../planner/physical-plan.ts';
import { type JobScope, spreadFor } from '../scheduling/job-scope.ts';
import type { Job, Task, TaskContext } from '../scheduling/task.ts';
import { mergeStates } from './group-states.ts';
import { type GroupRun, PARTITION_COUNT } from './group-table.ts';
import { type KeyEquality, keyEquality } from './key-equality.ts';

const GROUPS_PER_MORSEL = 16_384;

/** A run some of whose groups have been merged into the same group of an earlier run. */
export interface MergedRun extends GroupRun {
  /** One byte a group. Null where there is no earlier run. */
  readonly absorbed: Uint8Array | null;
}

/** A morsel is a range of partitions. */
export interface MergeJob extends Job {
  readonly kind: 'mergeGroups';
  readonly runs: readonly MergedRun[];
  readonly grouping: Grouping;
}

/** Leaves each group in the first run that has it. Only groups that are in several runs are touched. */
export async function mergeRuns(found: readonly GroupRun[], grouping: Grouping, scope: JobScope): Promise<MergedRun[]> {
  const runs = found
    .filter((run) => run.keys.length > 0)
    .map((run, index) => ({
      ...run,
      absorbed: index === 0 ? null : allocateZeroed(scope.memory, Uint8Array, run.keys.length),
    }));
  if (runs.length < 2) return runs;
  const morselCount = Math.min(Math.ceil(totalRows(runs.map(({ keys }) => keys)) / GROUPS_PER_MORSEL), PARTITION_COUNT);
  const job: MergeJob = { kind: 'mergeGroups', morselCount, runs, grouping };
  const spread = spreadFor(groupsToShare(runs));
  for (const objectsByRun of await scope.all<unknown[][][]>(job, spread)) {
    for (const [index, objects] of objectsByRun.entries()) adopt(runs[index], objects);
  }
  return runs;
}

/** States that are objects would have to be copied to every thread, so those groups stay with the leader. */
export function groupsToShare(runs: readonly GroupRun[]): number {
  return hasObjects(runs) ? 0 : totalRows(runs.map(({ keys }) => keys));
}

function hasObjects(runs: readonly GroupRun[]): boolean {
  return runs.some(({ objects }) => objects.some((states) => states.length > 0));
}

/** Takes over the sums that grew too wide for a double on another thread. */
function adopt(run: GroupRun, objects: readonly unknown[][]): void {
  for (const [ordinal, states] of objects.entries()) {
    states.forEach((state, group) => {
      run.objects[ordinal][group] = state;
    });
  }
}

export async function startMergeTask({ runs, grouping, morselCount }: MergeJob, context: TaskContext): Promise<Task> {
  // This worker may have had no part in making the runs.
  if (!grouping.aggregates.every(({ name }) => isCoreFunction(name))) await loadAllFunctions();
  const layout = stateLayoutOf(grouping.aggregates);
  const hadObjects = hasObjects(runs);
  const partitionAt = (morsel: number): number => Math.floor((PARTITION_COUNT * morsel) / morselCount);
  return {
    run(morsel) {
      context.taskMemory.releaseAll();
      const [first, last] = [partitionAt(morsel), partitionAt(morsel + 1)];
      const count = runs.reduce((sum, { partitionStarts }) => sum + partitionStarts[last] - partitionStarts[first], 0);
      const merger = new PartitionMerger(runs, grouping, layout, count, context.taskMemory);
      for (const [index, { partitionStarts }] of runs.entries()) {
        merger.addGroups(index, partitionStarts[first], partitionStarts[last]);
      }
    },
    finish: () => (!hadObjects && hasObjects(runs) ? context.emit(runs.map(({ objects }) => objects)) : undefined),
  };
}

/** The groups of one run that an earlier run has too. */
interface Repeats {
  readonly areEqual: KeyEquality;
  readonly earlier: number[];
  readonly later: number[];
}

const WORDS_PER_BUCKET = 3;

class PartitionMerger {
  /** Open addressing: the number of a run plus one, a group of it, and its hash. */
  private readonly buckets: Int32Array;
  private readonly mask: number;
  private readonly runs: readonly MergedRun[];
  private readonly keyCount: number;
  private readonly layout: StateLayout;

  constructor(runs: readonly MergedRun[], grouping: Grouping, layout: StateLayout, count: number, memory: Allocator) {
    this.runs = runs;
    this.keyCount = grouping.comparedKeyCount;
    this.layout = layout;
    this.mask = 2 ** Math.ceil(Math.log2(count * 2 + 1)) - 1;
    this.buckets = allocateZeroed(memory, Int32Array, (this.mask + 1) * WORDS_PER_BUCKET);
  }

  addGroups(index: number, start: number, end: number): void {
    const run = this.runs[index];
    const repeatsByRun = this.findRepeats(index, start, end);
    repeatsByRun.forEach(({ earlier, later }, target) => {
      const [groups, rows] = [Int32Array.from(earlier), Int32Array.from(later)];
      for (const ordinal of this.layout.slots.keys())
        mergeStates(this.runs[target], groups, run, rows, this.layout, ordinal);
    });
  }

  /** Gives a sparse array. */
  private findRepeats(index: number, start: number, end: number): Repeats[] {
    const { buckets, mask } = this;
    const { hashes, partitioned, absorbed } = this.runs[index];
    const repeatsByRun: Repeats[] = [];
    nextGroup: for (let place = start; place < end; place++) {
      const hash = hashes[place];
      const group = partitioned[place];
      let bucket = hash & mask;
      for (; buckets[bucket * WORDS_PER_BUCKET] !== 0; bucket = (bucket + 1) & mask) {
        const at = bucket * WORDS_PER_BUCKET;
        if (buckets[at + 2] !== hash || absorbed === null) continue;
        const other = buckets[at] - 1;
        repeatsByRun[other] ??= this.noRepeats(other, index);
        const repeats = repeatsByRun[other];
        if (!repeats.areEqual(buckets[at + 1], group)) continue;
        repeats.earlier.push(buckets[at + 1]);
        repeats.later.push(group);
        absorbed[group] = 1;
        continue nextGroup;
      }
      buckets[bucket * WORDS_PER_BUCKET] = index + 1;
      buckets[bucket * WORDS_PER_BUCKET + 1] = group;
      buckets[bucket * WORDS_PER_BUCKET + 2] = hash;
    }
    return repeatsByRun;
  }

  private noRepeats(earlier: number, later: number): Repeats {
    const areEqual = keyEquality(this.runs[earlier].keys, this.runs[later].keys, this.keyCount);
    return { areEqual, earlier: [], later: [] };
  }
}
