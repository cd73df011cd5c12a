import { hashPacked } from '../../codegen/support.ts';
import { type Allocator, allocateZeroed } from '../../columns/allocator.ts';
import type { Grouping } from '../../planner/physical-plan.ts';

const FIRST_SLOT_COUNT = 64;
/** Below this size a table grows faster, since rebuilding it costs more than the space. */
const SMALL_CAPACITY = 65_536;

/** Finds groups by their integer keys, packed into one number; see `packed-keys.ts`. */
export class PackedIndex {
  /** For each key. Where the keys cannot be packed, every span is 0. */
  readonly lowest: Float64Array;
  readonly spans: Float64Array;
  /** The group's number plus one, for every packed key. Null where there are too many. */
  readonly direct: Int32Array | null;
  /** Otherwise open addressing, two numbers a slot: the packed key, and the group's number plus one. */
  slots: Float64Array;
  private filledSlots = 0;
  private readonly allocator: Allocator;

  constructor({ comparedKeyCount, keyRanges = [], mostPlaces = 1 }: Grouping, allocator: Allocator) {
    this.allocator = allocator;
    this.lowest = new Float64Array(comparedKeyCount);
    this.spans = new Float64Array(comparedKeyCount);
    let places = 1;
    for (let key = 0; key < comparedKeyCount; key++) {
      const range = keyRanges[key];
      if (range !== undefined && range.min > range.max) continue;
      this.lowest[key] = range?.min ?? 0;
      this.spans[key] = range === undefined ? Infinity : range.max - range.min + 1;
      places *= this.spans[key] + 1;
    }
    if (places > Number.MAX_SAFE_INTEGER) {
      this.spans.fill(0);
      places = 1;
    }
    const isDirect = places <= mostPlaces;
    this.direct = isDirect ? allocateZeroed(allocator, Int32Array, places) : null;
    this.slots = allocateZeroed(allocator, Float64Array, isDirect ? 0 : FIRST_SLOT_COUNT * 2);
  }

  /** Takes the empty slot at which a search ended, and whose key the caller has set. */
  fillSlot(place: number, group: number): void {
    this.slots[place + 1] = group + 1;
    if (++this.filledSlots * 4 === this.slots.length) this.grow();
  }

  release(): void {
    this.allocator.release(this.direct ?? this.slots);
  }

  private grow(): void {
    const { allocator, slots } = this;
    this.slots = allocateZeroed(allocator, Float64Array, grownCapacity(this.filledSlots) * 4);
    moveSlots(slots, this.slots);
    allocator.release(slots);
  }
}

export function grownCapacity(capacity: number): number {
  return capacity * (capacity < SMALL_CAPACITY ? 4 : 2);
}

function moveSlots(source: Float64Array, target: Float64Array): void {
  const mask = target.length - 1;
  for (let from = 0; from < source.length; from += 2) {
    if (source[from + 1] === 0) continue;
    const packed = source[from];
    let to = (hashPacked(packed | 0, (packed * 2 ** -32) | 0) << 1) & mask;
    while (target[to + 1] !== 0) to = (to + 2) & mask;
    target[to] = packed;
    target[to + 1] = source[from + 1];
  }
}
