import { type StateLayout, stateLayoutOf } from '../../codegen/sinks/state-layout.ts';
import { type Allocator, allocateZeroed, growArray } from '../../columns/allocator.ts';
import { BatchBuilder } from '../../columns/batch-builder.ts';
import type { Batch } from '../../columns/column.ts';
import type { Grouping } from '../../planner/physical-plan.ts';
import type { Exact } from '../../types/exact.ts';
import { addWide, type GroupStates } from './group-states.ts';
import { grownCapacity, PackedIndex } from './packed-index.ts';

const PARTITION_BITS = 8;
export const PARTITION_COUNT = 2 ** PARTITION_BITS;

const MAX_ORIGIN_SIZE = 2 ** 22;
const MAX_COMBINATIONS = 2 ** 18;

const FIRST_CAPACITY = 16;

/** The groups that one worker found. */
export interface GroupRun extends GroupStates {
  readonly keys: Batch;
  /** The groups and their hashes, ordered by partition: the top bits of the hash. */
  readonly partitioned: Int32Array;
  readonly hashes: Int32Array;
  /** Where each partition starts in those two, and where the last ends. */
  readonly partitionStarts: Int32Array;
}

/** One worker's groups. Generated code searches for them and updates their states; see `find-group.ts`. */
export class GroupTable implements GroupStates {
  readonly keys: BatchBuilder;
  /** Open addressing, two words a bucket: the group's number plus one, and its hash. At most half are in use. */
  buckets: Int32Array;
  /** Its groups are in no bucket. */
  readonly packed: PackedIndex;
  numbers: Float64Array;
  readonly objects: readonly unknown[][];
  private hashes: Int32Array;
  private hashedCount = 0;
  private shortcut: { readonly origins: readonly object[]; readonly groups: Int32Array } | undefined;
  private readonly layout: StateLayout;
  private readonly objectOrdinals: readonly number[];
  private readonly allocator: Allocator;

  constructor(grouping: Grouping, allocator: Allocator) {
    const { keys, aggregates } = grouping;
    this.allocator = allocator;
    this.layout = stateLayoutOf(aggregates);
    const keyTypes = keys.map((key) => key.type);
    this.keys = new BatchBuilder(keyTypes, allocator);
    this.keys.reserve(FIRST_CAPACITY);
    this.hashes = allocator.allocate(Int32Array, FIRST_CAPACITY);
    this.buckets = allocateZeroed(allocator, Int32Array, FIRST_CAPACITY * 4);
    this.packed = new PackedIndex(grouping, allocator);
    this.numbers = allocateZeroed(allocator, Float64Array, FIRST_CAPACITY * this.layout.width);
    this.objects = aggregates.map(() => []);
    this.objectOrdinals = [...aggregates.keys()].filter((ordinal) => this.layout.slots[ordinal].form === 'object');
    if (keys.length === 0) this.addGroup(0);
  }

  /** The caller then sets its keys, and enters it in a bucket or the packed index. */
  addGroup(hash: number): number {
    if (this.keys.length === this.hashes.length) this.growGroups();
    const group = this.keys.length++;
    this.hashes[group] = hash;
    if (this.objectOrdinals.length > 0) this.createObjects();
    return group;
  }

  /** Takes the empty bucket at which a search ended. */
  fillBucket(bucket: number, group: number): void {
    this.buckets[bucket] = group + 1;
    this.buckets[bucket + 1] = this.hashes[group];
    if (++this.hashedCount * 4 === this.buckets.length) this.growBuckets();
  }

  /** The group's number plus one, for each combination of the origins' numbers. Null where there are too many. */
  groupsByOrigin(origins: readonly object[], combinations: number): Int32Array | null {
    if (combinations > (origins.length === 1 ? MAX_ORIGIN_SIZE : MAX_COMBINATIONS)) return null;
    if (!this.shortcut?.origins.every((origin, index) => origin === origins[index])) {
      if (this.shortcut !== undefined) this.allocator.release(this.shortcut.groups);
      this.shortcut = { origins, groups: allocateZeroed(this.allocator, Int32Array, combinations) };
    }
    return this.shortcut.groups;
  }

  addWide(ordinal: number, group: number, value: Exact): void {
    addWide(this, this.layout, ordinal, group, value);
  }

  finish(): GroupRun {
    const { numbers, objects, hashes, allocator } = this;
    const keys = this.keys.view();
    allocator.release(this.buckets);
    this.packed.release();
    const run = { keys, numbers, objects, ...partitionByHash(hashes.subarray(0, keys.length), allocator) };
    allocator.release(hashes);
    return run;
  }

  private createObjects(): void {
    for (const ordinal of this.objectOrdinals) {
      this.objects[ordinal].push(this.layout.slots[ordinal].accumulator.create());
    }
  }

  private growGroups(): void {
    const { allocator, numbers } = this;
    const capacity = grownCapacity(this.hashes.length);
    this.keys.reserve(capacity);
    this.hashes = growArray(allocator, this.hashes, capacity);
    this.numbers = growArray(allocator, numbers, capacity * this.layout.width).fill(0, numbers.length);
  }

  private growBuckets(): void {
    const { allocator, buckets } = this;
    this.buckets = allocateZeroed(allocator, Int32Array, grownCapacity(this.hashedCount) * 4);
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
