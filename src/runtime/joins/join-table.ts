import { countBits } from '../../codegen/support.ts';
import { type Allocator, allocateZeroed } from '../../columns/allocator.ts';
import type { Batch, ExactColumn, Int32Column } from '../../columns/column.ts';
import type { JoinTableStage } from '../../planner/physical-plan.ts';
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
  /** One byte a row. Probes on any thread set it to 1. */
  readonly matched: Uint8Array | null;
}

type Index = Pick<JoinTable, 'isDirect' | 'ranks' | 'heads' | 'next'>;

export function buildJoinTable(
  batch: Batch,
  { nullSafe, flagsMatches }: JoinTableStage,
  allocator: Allocator,
): JoinTable {
  const keySets = nullSafe.map((isNullSafe, key) =>
    isNullSafe ? null : buildKeySet(batch.columns[key], batch.length, allocator),
  );
  const directKeys = keySets.length === 1 ? keySets[0] : null;
  const index =
    directKeys === null ? indexByHash(batch, nullSafe, allocator) : indexByRank(batch, directKeys, allocator);
  const matched = flagsMatches ? allocateZeroed(allocator, Uint8Array, batch.length) : null;
  return { kind: 'joinTable', batch, keySets, matched, ...index };
}

/** The table's rows, with their match flags in place of the hash. */
export function rowsWithFlags({ batch, matched }: JoinTable): Batch {
  const { length, columns } = batch;
  return {
    length,
    columns: [...columns.slice(0, -1), { layout: 'boolean', length, nulls: null, values: matched as Uint8Array }],
  };
}

function indexByHash({ length, columns }: Batch, nullSafe: readonly boolean[], allocator: Allocator): Index {
  const bucketCount = nullSafe.length === 0 ? 1 : 2 ** Math.ceil(Math.log2(length * 2 + 1));
  const heads = allocator.allocate(Int32Array, bucketCount).fill(-1);
  const next = allocator.allocate(Int32Array, length);
  const hashes = (columns[columns.length - 1] as Int32Column).values;
  // A row with a NULL key matches nothing, so it joins no chain.
  const nullFlags = nullSafe.flatMap((isNullSafe, key) =>
    isNullSafe ? [] : columns[key].nulls ? [columns[key].nulls] : [],
  );
  for (let row = length - 1; row >= 0; row--) {
    if (nullFlags.length > 0 && hasNull(nullFlags, row)) continue;
    const bucket = hashes[row] & (bucketCount - 1);
    next[row] = heads[bucket];
    heads[bucket] = row;
  }
  return { isDirect: false, ranks: null, heads, next };
}

function hasNull(nullFlags: readonly Uint8Array[], row: number): boolean {
  for (const nulls of nullFlags) {
    if (nulls[row] !== 0) return true;
  }
  return false;
}

function indexByRank({ length, columns }: Batch, { min, bits }: KeySet, allocator: Allocator): Index {
  const ranks = allocator.allocate(Int32Array, bits.length);
  const keyCount = fillRanks(ranks, bits);
  const { values, nulls } = columns[0] as Int32Column | ExactColumn;
  if (keyCount === length && isAscending(values, length)) return { isDirect: true, ranks, heads: null, next: null };
  const heads = allocator.allocate(Int32Array, keyCount).fill(-1);
  const next = keyCount === length ? null : allocator.allocate(Int32Array, length);
  for (let row = length - 1; row >= 0; row--) {
    if (nulls !== null && nulls[row] !== 0) continue;
    const offset = (values[row] - min) | 0;
    const rank = ranks[offset >> 5] + countBits(bits[offset >> 5] & ~(-1 << offset));
    if (next !== null) next[row] = heads[rank];
    heads[rank] = row;
  }
  return { isDirect: true, ranks, heads, next };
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
