import type { Exact } from '../../../types/exact.ts';
import { MURMUR3 } from '../../hashing/murmur3.ts';

// The quantile sketch of Karnin, Lang and Liberty (2016), with DataSketches' capacities. An item of level `h` stands
// for 2 ** h values. A full level passes every other item up, and drops the rest.

/** A BIGINT, or a float that is not NaN. */
export type Item = Exact;

export interface KllSketch {
  /** The capacity of the top level, which sets the accuracy. */
  readonly k: number;
  /** The least `k` of the sketches merged into this one that had dropped items. */
  minK: number;
  count: number;
  min: Item;
  max: Item;
  /** The first is in order of arrival, and the others are sorted. */
  readonly levels: Item[][];
  /** How many more items fit. */
  room: number;
}

export const MIN_K = 8;
export const MAX_K = 65535;
export const MIN_LEVEL_CAPACITY = 8;

export function emptyKll(k: number): KllSketch {
  return { k, minK: k, count: 0, min: Infinity, max: -Infinity, levels: [[]], room: k };
}

export function addItem(sketch: KllSketch, item: Item): KllSketch {
  if (Number.isNaN(item)) return sketch;
  if (sketch.room === 0) compact(sketch);
  sketch.levels[0].push(item);
  sketch.room--;
  sketch.count++;
  widen(sketch, item, item);
  return sketch;
}

/** Changes `target` alone. */
export function mergeKll(target: KllSketch, source: KllSketch): KllSketch {
  const count = target.count + source.count;
  for (const item of source.levels[0].toReversed()) addItem(target, item);
  for (let level = 1; level < source.levels.length; level++) {
    target.levels[level] = (target.levels[level] ?? []).concat(source.levels[level]).sort(compareItems);
    target.minK = Math.min(target.minK, source.minK);
  }
  target.count = count;
  widen(target, source.min, source.max);
  target.room = roomIn(target);
  while (target.room < 0) compact(target);
  return target;
}

export function retainedCount({ levels }: Pick<KllSketch, 'levels'>): number {
  return levels.reduce((count, items) => count + items.length, 0);
}

export function totalCapacity(k: number, levelCount: number): number {
  let total = 0;
  for (let depth = 0; depth < levelCount; depth++) total += capacityAt(k, depth);
  return total;
}

export function roomIn(sketch: Pick<KllSketch, 'k' | 'levels'>): number {
  return totalCapacity(sketch.k, sketch.levels.length) - retainedCount(sketch);
}

export function compareItems(left: Item, right: Item): number {
  return left < right ? -1 : Number(left > right);
}

/** Each level has two thirds of the room of the one above. */
function capacityAt(k: number, depth: number): number {
  return Math.max(MIN_LEVEL_CAPACITY, Math.round((k * 2 ** depth) / 3 ** depth));
}

function widen(sketch: KllSketch, min: Item, max: Item): void {
  if (min < sketch.min) sketch.min = min;
  if (max > sketch.max) sketch.max = max;
}

/** Halves the lowest level that is full. */
function compact(sketch: KllSketch): void {
  const { k, levels } = sketch;
  const level = levels.findIndex((items, height) => items.length >= capacityAt(k, levels.length - 1 - height));
  const items = levels[level];
  levels[level] = items.length % 2 === 1 ? items.splice(-1) : [];
  // A hash serves as the coin, so that the same input gives the same sketch.
  const coin = MURMUR3.ofLong(sketch.count, Number(items[0]) ^ level) & 1;
  const survivors = items.sort(compareItems).filter((_, index) => index % 2 === coin);
  levels[level + 1] = (levels[level + 1] ?? []).concat(survivors).sort(compareItems);
  sketch.room = roomIn(sketch);
}
