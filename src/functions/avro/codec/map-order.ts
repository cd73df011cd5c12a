import { decodeUtf8 } from '../../../types/utf8.ts';
import type { MapValue, Value } from '../../../types/value.ts';

const FIRST_CAPACITY = 16;
const LOAD_FACTOR = 0.75;

/** Spark reads a map through Java's HashMap, so the last value of a key counts, and entries come bucket by bucket. */
export function inHashOrder(stored: readonly (readonly [key: Uint8Array, value: Value])[]): MapValue {
  const entries = [...new Map(stored.map(([key, value]) => [decodeUtf8(key), { hash: hashOf(key), value }]))];
  let capacity = FIRST_CAPACITY;
  while (entries.length > capacity * LOAD_FACTOR) capacity *= 2;
  entries.sort(([, left], [, right]) => (left.hash & (capacity - 1)) - (right.hash & (capacity - 1)));
  return entries.map(([key, { value }]) => [key, value]);
}

function hashOf(key: Uint8Array): number {
  let hash = 1;
  for (const byte of key) hash = (Math.imul(hash, 31) + ((byte << 24) >> 24)) | 0;
  return hash ^ (hash >>> 16);
}
