import { LEDGER_WORDS_PER_PAGE } from './page-ledger.ts';

export const PAGE_BYTES = 2 ** 14;

/** A view can cross threads only if its buffer is smaller than 4 GB. */
export const REGION_PAGES = (2 ** 32 - 2 ** 20) / PAGE_BYTES;

/** Owners are counted by the hash of their name. Two that meet in one account only spill a little sooner. */
export const ACCOUNT_COUNT = 4096;

const WASM_PAGE_BYTES = 2 ** 16;

/** All that `--memory` allows, and the words by which the workers share it. Plain data, made once for an engine. */
export interface SharedMemory {
  readonly allowedBytes: number;
  readonly pageCount: number;
  /** The system commits their pages only as they are first touched. */
  readonly regions: readonly SharedArrayBuffer[];
  /** One bit a page. */
  readonly takenPages: Int32Array;
  /** The words of the `PageLedger`. */
  readonly ledger: Int32Array;
  /** The pages that each account holds. */
  readonly accounts: Int32Array;
  /** Indexed by the constants below. */
  readonly counters: Int32Array;
}

export const PAGES_IN_USE = 0;
export const EVICTABLE_PAGES = 1;
/** Goes up each time that caches are asked to give way. */
export const PRESSURE_CALLS = 2;
export const WANTED_PAGES = 3;

/** File readers keep their buffers outside the pool, so it leaves this much of the budget to each thread. */
const READER_BYTES = 48 * 2 ** 20;
const MOST_READER_SHARE = 1 / 8;

export function createSharedMemory(allowedBytes: number, readerCount = 0): SharedMemory {
  const readerBytes = Math.min(readerCount * READER_BYTES, allowedBytes * MOST_READER_SHARE);
  const pageCount = Math.floor((allowedBytes - readerBytes) / PAGE_BYTES);
  const regions: SharedArrayBuffer[] = [];
  for (let first = 0; first < pageCount; first += REGION_PAGES)
    regions.push(createRegion(Math.min(pageCount - first, REGION_PAGES) * PAGE_BYTES));
  return {
    allowedBytes,
    pageCount,
    regions,
    takenPages: sharedWords(Math.ceil(pageCount / 32)),
    ledger: sharedWords(pageCount * LEDGER_WORDS_PER_PAGE),
    accounts: sharedWords(ACCOUNT_COUNT),
    counters: sharedWords(WANTED_PAGES + 1),
  };
}

/**
 * WebAssembly's memories have unmapped space around them. Plain buffers would run together into one mapping, and Linux
 * refuses to start a child process once that is larger than the machine's memory.
 */
function createRegion(bytes: number): SharedArrayBuffer {
  const size = Math.ceil(bytes / WASM_PAGE_BYTES);
  return new WebAssembly.Memory({ initial: size, maximum: size, shared: true }).buffer as unknown as SharedArrayBuffer;
}

function sharedWords(count: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(count * Int32Array.BYTES_PER_ELEMENT));
}
