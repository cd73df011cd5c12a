import type { Batch } from '../../columns/column.ts';
import type { PageRun } from '../memory/page-pool.ts';

/** The decoded values of one column, or of several that must be read together, in one split of a file. Plain data. */
export interface Piece extends PieceName {
  readonly batches: readonly Batch[];
  readonly pages: readonly PageRun[];
  /** The worker that took the pages. They are given back if it is lost. */
  readonly makerId: number;
  /** Shared by all workers: how many are reading it, and whether it is retired. */
  readonly state: Int32Array;
  /** Shared too: when it was last read. */
  readonly lastUse: Float64Array;
}

export interface PieceName {
  readonly path: string;
  /** Later for each newer version of the file. */
  readonly changed: number;
  /** Covers all that the values depend on. */
  readonly key: string;
  /** The cached table that it is kept for. Absent where it only uses spare memory. */
  readonly owner?: string;
}

const RETIRED = 1 << 30;
const RECORD_BYTES = 16;
const RECORDS_PER_SHEET = 512;

let sheet = new SharedArrayBuffer(0);
let usedBytes = 0;

/** These words are never used for another piece, since any worker may still look at them. */
export function newPieceWords(): Pick<Piece, 'state' | 'lastUse'> {
  if (usedBytes === sheet.byteLength) {
    sheet = new SharedArrayBuffer(RECORDS_PER_SHEET * RECORD_BYTES);
    usedBytes = 0;
  }
  const words = { state: new Int32Array(sheet, usedBytes + 8, 1), lastUse: new Float64Array(sheet, usedBytes, 1) };
  usedBytes += RECORD_BYTES;
  words.lastUse[0] = sharedTime();
  return words;
}

/** A clock on which all threads agree. */
export function sharedTime(): number {
  return performance.timeOrigin + performance.now();
}

export function isRetired({ state }: Piece): boolean {
  return Atomics.load(state, 0) >= RETIRED;
}

/** Keeps its pages from being freed until `unpin`. False where it is too late for that. */
export function pin({ state, lastUse }: Piece): boolean {
  for (let readers = Atomics.load(state, 0); readers < RETIRED; readers = Atomics.load(state, 0)) {
    if (Atomics.compareExchange(state, 0, readers, readers + 1) !== readers) continue;
    lastUse[0] = sharedTime();
    return true;
  }
  return false;
}

// Of all calls of the next three for one piece, at most one gives true. Its caller frees the pages.

export function unpin({ state }: Piece): boolean {
  return Atomics.sub(state, 0, 1) === RETIRED + 1;
}

/** Admits no more readers. */
export function retire({ state }: Piece): boolean {
  return Atomics.or(state, 0, RETIRED) === 0;
}

export function retireIfUnread({ state }: Piece): boolean {
  return Atomics.compareExchange(state, 0, 0, RETIRED) === 0;
}
