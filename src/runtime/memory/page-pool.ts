import { SqlError } from '../../errors/sql-error.ts';
import type { Holder } from './owners.ts';
import { NO_PAGE, PageBitmap } from './page-bitmap.ts';
import { PageLedger } from './page-ledger.ts';
import { Pressure, type PressureListener } from './pressure.ts';
import { EVICTABLE_PAGES, PAGE_BYTES, PAGES_IN_USE, REGION_PAGES, type SharedMemory } from './shared-memory.ts';

/** A stage may hold this much of what it could get, so that large stages always leave room for small ones. */
const STAGE_SHARE = 0.6;

/** Of the budget: caches fill it only until this much is free, and are asked to shrink when half of that is left. */
const HEADROOM = 0.25;

/** An allocation cannot leave its loop, so its thread blocks while caches on other workers give way. */
const CACHE_WAITS = 25;
const CACHE_WAIT_MS = 4;

export interface PageRun {
  readonly first: number;
  readonly count: number;
}

/** One worker's way to the memory that all workers share. */
export class PagePool {
  readonly workerId: number;
  private readonly ledger: PageLedger;
  private readonly shared: SharedMemory;
  private readonly bitmap: PageBitmap;
  private readonly pressure: Pressure;

  constructor(shared: SharedMemory, workerId: number) {
    this.ledger = new PageLedger(shared.ledger);
    this.workerId = workerId;
    this.shared = shared;
    this.bitmap = new PageBitmap(shared.takenPages, shared.pageCount);
    this.pressure = new Pressure(shared.counters);
  }

  get budgetBytes(): number {
    return this.shared.pageCount * PAGE_BYTES;
  }

  /** What is free, or would be if the caches gave way. */
  availableBytes(): number {
    return (this.freePages() + Atomics.load(this.shared.counters, EVICTABLE_PAGES)) * PAGE_BYTES;
  }

  spareBytes(): number {
    return Math.max(this.freePages() * PAGE_BYTES - this.budgetBytes * HEADROOM, 0);
  }

  onPressure(listener: PressureListener): void {
    this.pressure.listen(listener);
  }

  /** What a stage holds on all workers together. */
  bytesHeldBy(holder: Holder): number {
    return holder.kind === 'stage' ? Atomics.load(this.shared.accounts, holder.account) * PAGE_BYTES : 0;
  }

  checkShare(holder: Holder, moreBytes: number): void {
    const held = this.bytesHeldBy(holder);
    if (holder.kind === 'stage' && held + moreBytes > (held + this.availableBytes()) * STAGE_SHARE)
      throw this.exhausted();
  }

  take(bytes: number, holder: Holder): PageRun {
    const count = Math.ceil(bytes / PAGE_BYTES);
    let first = this.bitmap.take(count);
    if (first === NO_PAGE && holder.kind !== 'evictable') first = this.takeFromCaches(count);
    if (first === NO_PAGE) throw this.exhausted();
    this.count(holder, count);
    this.ledger.record({ first, count }, holder, this.workerId);
    const headroom = Math.ceil(this.shared.pageCount * HEADROOM);
    if (holder.kind !== 'evictable' && this.freePages() < headroom / 2) this.pressure.call(headroom - this.freePages());
    return { first, count };
  }

  free(run: PageRun, holder: Holder): void {
    this.ledger.erase(run);
    this.bitmap.free(run.first, run.count);
    this.count(holder, -run.count);
  }

  /** Frees every page that this pool's worker took. Another thread does that for a worker that is gone. */
  freeAll(): void {
    for (const { run, holder } of this.ledger.runsOf(this.workerId)) this.free(run, holder);
  }

  bufferOf({ first }: PageRun): SharedArrayBuffer {
    return this.shared.regions[Math.floor(first / REGION_PAGES)];
  }

  offsetOf({ first }: PageRun): number {
    return (first % REGION_PAGES) * PAGE_BYTES;
  }

  exhausted(): SqlError {
    const megabytes = Math.round(this.shared.allowedBytes / 2 ** 20);
    return new SqlError(
      'MEMORY_LIMIT_EXCEEDED',
      `The query needs more than its share of the ${megabytes} MB that --memory allows.`,
      { hint: 'Raise --memory, or free cached tables with UNCACHE TABLE.' },
    );
  }

  private takeFromCaches(count: number): number {
    const { counters } = this.shared;
    for (let wait = 0; wait < CACHE_WAITS && count * PAGE_BYTES <= this.availableBytes(); wait++) {
      // The pages must be neighbours, so it may take more than their number.
      if (!this.pressure.call(count * (wait + 1))) break;
      const first = this.bitmap.take(count);
      if (first !== NO_PAGE) return first;
      Atomics.wait(counters, EVICTABLE_PAGES, Atomics.load(counters, EVICTABLE_PAGES), CACHE_WAIT_MS);
    }
    return this.bitmap.take(count);
  }

  private freePages(): number {
    return this.shared.pageCount - Atomics.load(this.shared.counters, PAGES_IN_USE);
  }

  private count(holder: Holder, pages: number): void {
    const { counters, accounts } = this.shared;
    Atomics.add(counters, PAGES_IN_USE, pages);
    if (holder.kind === 'stage') Atomics.add(accounts, holder.account, pages);
    else if (holder.kind === 'evictable') Atomics.add(counters, EVICTABLE_PAGES, pages);
  }
}
