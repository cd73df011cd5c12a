import { type Allocator, allocateZeroed } from '../../columns/allocator.ts';
import type { Batch, ExactColumn, Int32Column } from '../../columns/column.ts';
import { countBits } from '../../columns/count-bits.ts';
import type { RangeIndex } from '../../columns/range-index.ts';
import type { JoinTableStage } from '../../planner/physical-plan.ts';
import { type Breathe, inSteps } from '../scheduling/in-steps.ts';
import { buildKeySet, type KeySet } from './key-set.ts';

/**
 * The stored side of a join. Rows that may share a key form a chain, in their stored order: `heads` gives its first
 * row, `next` the one after, and -1 ends it. Generated code finds the chain by the key's hash, or, for one integer key,
 * directly by its rank in the key set, which needs no hash and no comparison.
 */
export interface JoinTable {
  readonly kind: 'joinTable';
  /** The keys, the other columns, and the hash. */
  readonly batch: Batch;
  readonly keySets: readonly (KeySet | null)[];
  readonly isDirect: boolean;
  /** For a direct table: how many keys lie below each word of the key set. */
  readonly ranks: Int32Array | null;
  /** Null for a direct table whose rows are in the order of their keys, one each: a key's rank is then its row. */
  readonly heads: Int32Array | null;
  /** Null where no chain has a second row. */
  readonly next: Int32Array | null;
  /** Takes the place of the chains, for a join with inequalities. */
  readonly ranges: RangeIndex | null;
  /** One byte a row. Probes on any thread set it to 1. */
  readonly matched: Uint8Array | null;
}

type Index = Pick<JoinTable, 'isDirect' | 'ranks' | 'heads' | 'next'>;

export async function buildJoinTable(
  batch: Batch,
  { nullSafe, flagsMatches }: JoinTableStage,
  allocator: Allocator,
  breathe: Breathe,
): Promise<JoinTable> {
  const keySets: (KeySet | null)[] = [];
  for (const [key, isNullSafe] of nullSafe.entries())
    keySets.push(isNullSafe ? null : await buildKeySet(batch.columns[key], batch.length, allocator, breathe));
  const directKeys = keySets.length === 1 ? keySets[0] : null;
  const index =
    directKeys === null
      ? await indexByHash(batch, nullSafe, allocator, breathe)
      : await indexByRank(batch, directKeys, allocator, breathe);
  const matched = flagsMatches ? allocateZeroed(allocator, Uint8Array, batch.length) : null;
  return { kind: 'joinTable', batch, keySets, matched, ranges: null, ...index };
}

/** The table's rows, with their match flags in place of the hash. */
export function rowsWithFlags({ batch, matched }: JoinTable): Batch {
  const { length, columns } = batch;
  return {
    length,
    columns: [...columns.slice(0, -1), { layout: 'boolean', length, nulls: null, values: matched as Uint8Array }],
  };
}

async function indexByHash(
  { length, columns }: Batch,
  nullSafe: readonly boolean[],
  allocator: Allocator,
  breathe: Breathe,
): Promise<Index> {
  const bucketCount = nullSafe.length === 0 ? 1 : 2 ** Math.ceil(Math.log2(length * 2 + 1));
  const heads = await emptyChains(bucketCount, allocator, breathe);
  const next = allocator.allocate(Int32Array, length);
  const hashes = (columns[columns.length - 1] as Int32Column).values;
  // A row with a NULL key matches nothing, so it joins no chain.
  const nullFlags = nullSafe.flatMap((isNullSafe, key) =>
    isNullSafe ? [] : columns[key].nulls ? [columns[key].nulls] : [],
  );
  await inSteps(length, breathe, (start, end) =>
    chainByHash(hashes, nullFlags, heads, next, length - end, length - start),
  );
  return { isDirect: false, ranks: null, heads, next };
}

async function emptyChains(count: number, allocator: Allocator, breathe: Breathe): Promise<Int32Array> {
  const heads = allocator.allocate(Int32Array, count);
  await inSteps(count, breathe, (start, end) => heads.fill(-1, start, end));
  return heads;
}

/** Rows join the front of their chains, so the last go first. */
function chainByHash(
  hashes: Int32Array,
  nullFlags: readonly Uint8Array[],
  heads: Int32Array,
  next: Int32Array,
  start: number,
  end: number,
): void {
  const mask = heads.length - 1;
  for (let row = end - 1; row >= start; row--) {
    if (nullFlags.length > 0 && hasNull(nullFlags, row)) continue;
    const bucket = hashes[row] & mask;
    next[row] = heads[bucket];
    heads[bucket] = row;
  }
}

function hasNull(nullFlags: readonly Uint8Array[], row: number): boolean {
  for (const nulls of nullFlags) {
    if (nulls[row] !== 0) return true;
  }
  return false;
}

async function indexByRank(
  { length, columns }: Batch,
  keySet: KeySet,
  allocator: Allocator,
  breathe: Breathe,
): Promise<Index> {
  const { bits } = keySet;
  const ranks = allocator.allocate(Int32Array, bits.length);
  const keyCount = fillRanks(ranks, bits);
  const keys = columns[0] as Int32Column | ExactColumn;
  if (keyCount === length && isAscending(keys.values, length))
    return { isDirect: true, ranks, heads: null, next: null };
  const heads = await emptyChains(keyCount, allocator, breathe);
  const next = keyCount === length ? null : allocator.allocate(Int32Array, length);
  const index = { isDirect: true, ranks, heads, next };
  await inSteps(length, breathe, (start, end) => chainByRank(keys, keySet, index, length - end, length - start));
  return index;
}

function chainByRank(
  { values, nulls }: Int32Column | ExactColumn,
  { min, bits }: KeySet,
  { ranks, heads, next }: { ranks: Int32Array; heads: Int32Array; next: Int32Array | null },
  start: number,
  end: number,
): void {
  for (let row = end - 1; row >= start; row--) {
    if (nulls !== null && nulls[row] !== 0) continue;
    const offset = (values[row] - min) | 0;
    const rank = ranks[offset >> 5] + countBits(bits[offset >> 5] & ~(-1 << offset));
    if (next !== null) next[row] = heads[rank];
    heads[rank] = row;
  }
}

function isAscending(keys: Int32Array | Float64Array, length: number): boolean {
  for (let row = 1; row < length; row++) {
    if (keys[row] < keys[row - 1]) return false;
  }
  return true;
}

/** Returns the number of distinct keys. */
function fillRanks(ranks: Int32Array, bits: Int32Array): number {
  let count = 0;
  for (let word = 0; word < bits.length; word++) {
    ranks[word] = count;
    if (bits[word] !== 0) count += countBits(bits[word]);
  }
  return count;
}
