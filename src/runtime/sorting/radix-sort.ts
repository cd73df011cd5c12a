import type { SortEntries } from './sort-task.ts';

const MAX_DIGIT_BITS = 11;

/**
 * Sorts entries by their prefixes, which are whole numbers of at most `bits` bits, and keeps the order of equal ones.
 * Each pass moves them to the other side, so this returns the side on which they end up.
 */
export function radixSort(
  entries: SortEntries,
  spare: SortEntries,
  start: number,
  end: number,
  bits: number,
): SortEntries {
  const passes = Math.ceil(bits / MAX_DIGIT_BITS);
  const digitBits = Math.ceil(bits / passes);
  let [source, target] = [entries, spare];
  for (let pass = 0; pass < passes; pass++) {
    const scale = 2 ** (-pass * digitBits);
    const places = new Int32Array(2 ** digitBits);
    countDigits(source.prefixes, start, end, scale, places);
    if (places.includes(end - start)) continue;
    startsFromCounts(places, start);
    scatter(source, target, start, end, scale, places);
    [source, target] = [target, source];
  }
  return source;
}

function countDigits(prefixes: Float64Array, start: number, end: number, scale: number, counts: Int32Array): void {
  const mask = counts.length - 1;
  for (let index = start; index < end; index++) counts[(prefixes[index] * scale) & mask]++;
}

function startsFromCounts(places: Int32Array, first: number): void {
  for (let digit = 0, next = first; digit < places.length; digit++) {
    const count = places[digit];
    places[digit] = next;
    next += count;
  }
}

function scatter(
  source: SortEntries,
  target: SortEntries,
  start: number,
  end: number,
  scale: number,
  places: Int32Array,
): void {
  const mask = places.length - 1;
  const { rows, prefixes } = source;
  const { rows: targetRows, prefixes: targetPrefixes } = target;
  for (let index = start; index < end; index++) {
    const prefix = prefixes[index];
    const place = places[(prefix * scale) & mask]++;
    targetRows[place] = rows[index];
    targetPrefixes[place] = prefix;
  }
}
