import { type StateLayout, stateLayoutOf } from '../../codegen/sinks/state-layout.ts';
import { type Allocator, allocateZeroed, growArray } from '../../columns/allocator.ts';
import { BatchBuilder } from '../../columns/batch-builder.ts';
import type { Batch } from '../../columns/column.ts';
import type { Grouping } from '../../planner/physical-plan.ts';
import type { Exact } from '../../types/exact.ts';
import { addWide, type GroupStates } from './group-states.ts';

const PARTITION_BITS = 8;
export const PARTITION_COUNT = 2 ** PARTITION_BITS;

const FIRST_CAPACITY = 16;
/** Below this size a table grows faster, since rebuilding it costs more than the space. */
const SMALL_CAPACITY = 65_536;

/** The groups that one worker found. */
export interface GroupRun extends GroupStates {
  readonly keys: Batch;
  /** The groups and their hashes, ordered by partition: the top bits of the hash. */
  readonly partitioned: Int32Array;
  readonly hashes: Int32Array;
  /** Where each partition starts in those two, and where the last ends. */
  readonly partitionStarts: Int32Array;
}

/** One worker's hash table of groups. Generated code searches it and updates the states. */
export class GroupTable implements GroupStates {
  readonly keys: BatchBuilder;
  /** Open addressing, two words a bucket: the group's number plus one, and its hash. At most half are in use. */
  buckets: Int32Array;
  numbers: Float64Array;
  readonly objects: readonly unknown[][];
  private capacity = FIRST_CAPACITY;
  private readonly layout: StateLayout;
  private readonly objectOrdinals: readonly number[];
  private readonly allocator: Allocator;

  constructor({ keys, aggregates }: Grouping, allocator: Allocator) {
    this.allocator = allocator;
    this.layout = stateLayoutOf(aggregates);
    this.keys = new BatchBuilder(
      keys.map((key) => key.type),
      allocator,
    );
    this.keys.reserve(this.capacity);
    this.buckets = allocateZeroed(allocator, Int32Array, this.capacity * 4);
    this.numbers = allocateZeroed(allocator, Float64Array, this.capacity * this.layout.width);
    this.objects = aggregates.map(() => []);
    this.objectOrdinals = [...aggregates.keys()].filter((ordinal) => this.layout.slots[ordinal].form === 'object');
    if (keys.length === 0) this.addGroup(0, 0);
  }

  /** Takes the empty bucket at which a search ended. The caller then sets the keys. */
  addGroup(bucket: number, hash: number): number {
    const group = this.keys.addRow();
    this.buckets[bucket] = group + 1;
    this.buckets[bucket + 1] = hash;
    if (this.objectOrdinals.length > 0) this.createObjects();
    if (group + 1 === this.capacity) this.grow();
    return group;
  }

  addWide(ordinal: number, group: number, value: Exact): void {
    addWide(this, this.layout, ordinal, group, value);
  }

  finish(): GroupRun {
    const { buckets, numbers, objects, allocator } = this;
    const keys = this.keys.view();
    const hashByGroup = allocator.allocate(Int32Array, keys.length);
    for (let bucket = 0; bucket < buckets.length; bucket += 2) {
      if (buckets[bucket] !== 0) hashByGroup[buckets[bucket] - 1] = buckets[bucket + 1];
    }
    allocator.release(buckets);
    const run = { keys, numbers, objects, ...partitionByHash(hashByGroup, allocator) };
    allocator.release(hashByGroup);
    return run;
  }

  private createObjects(): void {
    for (const ordinal of this.objectOrdinals)
      this.objects[ordinal].push(this.layout.slots[ordinal].accumulator.create());
  }

  private grow(): void {
    const { allocator, buckets, numbers } = this;
    this.capacity *= this.capacity < SMALL_CAPACITY ? 4 : 2;
    this.keys.reserve(this.capacity);
    this.numbers = growArray(allocator, numbers, this.capacity * this.layout.width).fill(0, numbers.length);
    this.buckets = allocateZeroed(allocator, Int32Array, this.capacity * 4);
    moveBuckets(buckets, this.buckets);
    allocator.release(buckets);
  }
}

function moveBuckets(source: Int32Array, target: Int32Array): void {
  const mask = target.length - 1;
  for (let from = 0; from < source.length; from += 2) {
    if (source[from] === 0) continue;
    let to = (source[from + 1] << 1) & mask;
    while (target[to] !== 0) to = (to + 2) & mask;
    target[to] = source[from];
    target[to + 1] = source[from + 1];
  }
}

function partitionByHash(
  hashByGroup: Int32Array,
  allocator: Allocator,
): Pick<GroupRun, 'partitioned' | 'hashes' | 'partitionStarts'> {
  const shift = 32 - PARTITION_BITS;
  const partitionStarts = allocateZeroed(allocator, Int32Array, PARTITION_COUNT + 1);
  for (let group = 0; group < hashByGroup.length; group++) partitionStarts[(hashByGroup[group] >>> shift) + 1]++;
  for (let partition = 0; partition < PARTITION_COUNT; partition++)
    partitionStarts[partition + 1] += partitionStarts[partition];
  const places = partitionStarts.slice();
  const partitioned = allocator.allocate(Int32Array, hashByGroup.length);
  const hashes = allocator.allocate(Int32Array, hashByGroup.length);
  for (let group = 0; group < hashByGroup.length; group++) {
    const place = places[hashByGroup[group] >>> shift]++;
    partitioned[place] = group;
    hashes[place] = hashByGroup[group];
  }
  return { partitioned, hashes, partitionStarts };
}
