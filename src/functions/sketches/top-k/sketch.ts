import type { Value } from '../../../types/value.ts';

// The frequent items sketch of DataSketches (after Misra and Gries). Its hash table is laid out as in Java, because
// the order of the slots settles which of two equally frequent items comes first.

export interface Counter {
  readonly item: Value;
  /** Equal exactly for equal items. */
  readonly key: unknown;
  readonly hash: number;
  count: number;
}

export interface FrequentItems {
  readonly maxSlots: number;
  slots: (Counter | undefined)[];
  size: number;
  /** The number of items seen, NULLs aside. */
  total: number;
  /** How much purges have taken from each count, at most. */
  error: number;
  nulls: number;
}

export const MIN_SLOTS = 8;
const LOAD = 0.75;
const MAX_PURGE_SAMPLE = 1024;
const INVERSE_GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

export function slotsFor(itemCount: number): number {
  return Math.max(MIN_SLOTS, 2 ** Math.ceil(Math.log2(itemCount / LOAD)));
}

export function emptyItems(maxSlots: number, slotCount = MIN_SLOTS): FrequentItems {
  return { maxSlots, slots: new Array(slotCount).fill(undefined), size: 0, total: 0, error: 0, nulls: 0 };
}

/** In the order of their slots. */
export function countersOf({ slots }: FrequentItems): Counter[] {
  return slots.filter((counter) => counter !== undefined);
}

export function addCounter(sketch: FrequentItems, counter: Counter): FrequentItems {
  sketch.total += counter.count;
  place(sketch, counter);
  if (sketch.size <= LOAD * sketch.slots.length) return sketch;
  if (sketch.slots.length < sketch.maxSlots) refill(sketch, 2 * sketch.slots.length, countersOf(sketch));
  else purge(sketch);
  return sketch;
}

/** Changes `target` alone. */
export function mergeItems(target: FrequentItems, source: FrequentItems): FrequentItems {
  const total = target.total + source.total;
  for (const counter of scattered(source)) addCounter(target, { ...counter });
  return Object.assign(target, { total, error: target.error + source.error, nulls: target.nulls + source.nulls });
}

/** What Spark has after it sends a sketch from a partition to its last stage, which rearranges the slots. */
export function afterExchange(sketch: FrequentItems): FrequentItems {
  const received = { ...sketch };
  refill(received, sketch.slots.length, countersOf(sketch));
  return mergeItems(emptyItems(sketch.maxSlots), received);
}

/** Pairs of an item and its estimated count, the greatest first. Only items that are surely frequent are given. */
export function mostFrequent(sketch: FrequentItems, limit: number): [item: Value, count: number][] {
  const sure = scattered(sketch).filter(({ count }) => count >= sketch.error);
  const pairs = sure.map(({ item, count }): [Value, number] => [item, count + sketch.error]);
  if (sketch.nulls > 0) pairs.push([null, sketch.nulls]);
  return pairs.sort((left, right) => right[1] - left[1]).slice(0, limit);
}

/** Visits the slots in long strides, so that filling another table from them builds no long runs. */
function scattered({ slots }: FrequentItems): Counter[] {
  const stride = (slots.length * INVERSE_GOLDEN_RATIO) | 1;
  return slots.map((_, step) => slots[(step * stride) % slots.length]).filter((counter) => counter !== undefined);
}

function place(sketch: FrequentItems, counter: Counter): void {
  const { slots } = sketch;
  const mask = slots.length - 1;
  for (let slot = counter.hash & mask; ; slot = (slot + 1) & mask) {
    const held = slots[slot];
    if (held === undefined) {
      slots[slot] = counter;
      sketch.size++;
      return;
    }
    if (Object.is(held.key, counter.key)) {
      held.count += counter.count;
      return;
    }
  }
}

function refill(sketch: FrequentItems, slotCount: number, counters: readonly Counter[]): void {
  sketch.slots = new Array(slotCount).fill(undefined);
  sketch.size = 0;
  for (const counter of counters) place(sketch, counter);
}

/** Makes room by taking the median count from every counter. */
function purge(sketch: FrequentItems): void {
  const counters = countersOf(sketch);
  const sample = counters.slice(0, Math.min(MAX_PURGE_SAMPLE, LOAD * sketch.maxSlots));
  const median = Float64Array.from(sample, ({ count }) => count).sort()[sample.length >> 1];
  for (const counter of counters) counter.count -= median;
  const survivors = counters.filter(({ count }) => count > 0);
  refill(sketch, sketch.slots.length, survivors);
  sketch.error += median;
}
