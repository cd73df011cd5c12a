import type { Allocator, ArrayClass, NumericArray } from '../../columns/allocator.ts';
import { FIRM, type Holder, holderOf } from './owners.ts';
import type { PagePool, PageRun } from './page-pool.ts';
import { PAGE_BYTES } from './shared-memory.ts';

/** Arrays up to this size share pages, in slots whose sizes are powers of two. */
const SMALL_BYTES = PAGE_BYTES / 2;
const SMALLEST_SLOT = 64;

/** An arena this small is never refused for its share, only when nothing is left. */
const MODEST_BYTES = 2 ** 18;

const CHARGE_BYTES = 2 ** 18;

interface Slot {
  readonly page: PageRun;
  readonly offset: number;
  readonly size: number;
}

/** Shared memory with one lifetime: a task's, a query's or a cached table's. Only its own worker changes it. */
export class Arena implements Allocator {
  /** The most that it has held at once. */
  peakBytes = 0;
  bytes = 0;
  private readonly pool: PagePool;
  private readonly holder: Holder;
  private readonly places = new Map<NumericArray, PageRun | Slot>();
  private readonly freeSlots = new Map<number, Slot[]>();
  private readonly releaseActions: (() => void)[] = [];
  private slottedPages: PageRun[] = [];
  private slottedBytes = PAGE_BYTES;

  constructor(pool: PagePool, holder: Holder) {
    this.pool = pool;
    this.holder = holder;
  }

  allocate<T extends NumericArray>(arrayClass: ArrayClass<T>, length: number): T {
    if (length === 0) return new arrayClass(0);
    const { pool } = this;
    const bytes = length * arrayClass.BYTES_PER_ELEMENT;
    const place = bytes <= SMALL_BYTES ? this.takeSlot(bytes) : this.takePages(bytes);
    const array =
      'page' in place
        ? new arrayClass(pool.bufferOf(place.page), pool.offsetOf(place.page) + place.offset, length)
        : new arrayClass(pool.bufferOf(place), pool.offsetOf(place), length);
    this.places.set(array, place);
    return array;
  }

  release(array: NumericArray): void {
    const place = this.places.get(array);
    if (place === undefined) return;
    this.places.delete(array);
    if (!('page' in place)) this.freePages(place);
    else if (this.freeSlots.get(place.size)?.push(place) === undefined) this.freeSlots.set(place.size, [place]);
  }

  /** Sets pages aside for memory that is elsewhere. They are not touched, and need not be neighbours. */
  charge(bytes: number): void {
    this.pool.checkShare(this.holder, bytes);
    for (let charged = 0; charged < bytes; charged += CHARGE_BYTES) this.allocate(Uint8Array, CHARGE_BYTES);
  }

  bytesOnAllWorkers(): number {
    return this.pool.bytesHeldBy(this.holder);
  }

  /** For something else that lasts as long as the arena's arrays. */
  whenReleased(action: () => void): void {
    this.releaseActions.push(action);
  }

  releaseAll(): void {
    for (const action of this.releaseActions.splice(0)) action();
    if (this.bytes === 0) return;
    for (const place of this.places.values()) if (!('page' in place)) this.freePages(place);
    for (const page of this.slottedPages) this.freePages(page);
    this.places.clear();
    this.freeSlots.clear();
    this.slottedPages = [];
    this.slottedBytes = PAGE_BYTES;
  }

  private takeSlot(bytes: number): Slot {
    const size = Math.max(SMALLEST_SLOT, 1 << (32 - Math.clz32(bytes - 1)));
    const freed = this.freeSlots.get(size)?.pop();
    if (freed !== undefined) return freed;
    if (this.slottedBytes + size > PAGE_BYTES) {
      this.slottedPages.push(this.takePages(PAGE_BYTES));
      this.slottedBytes = 0;
    }
    const offset = this.slottedBytes;
    this.slottedBytes += size;
    return { page: this.slottedPages[this.slottedPages.length - 1], offset, size };
  }

  private takePages(bytes: number): PageRun {
    if (this.bytes + bytes > MODEST_BYTES) this.pool.checkShare(this.holder, bytes);
    const run = this.pool.take(bytes, this.holder);
    this.bytes += run.count * PAGE_BYTES;
    this.peakBytes = Math.max(this.peakBytes, this.bytes);
    return run;
  }

  private freePages(run: PageRun): void {
    this.bytes -= run.count * PAGE_BYTES;
    this.pool.free(run, this.holder);
  }
}

/** One worker's arenas, by the name of their owner. */
export class Arenas {
  readonly pool: PagePool;
  private readonly byOwner = new Map<string, Arena>();

  constructor(pool: PagePool) {
    this.pool = pool;
  }

  of(owner: string): Arena {
    const arena = this.byOwner.get(owner) ?? new Arena(this.pool, holderOf(owner));
    this.byOwner.set(owner, arena);
    return arena;
  }

  /** An arena that its caller releases. */
  create(): Arena {
    return new Arena(this.pool, FIRM);
  }

  release(owner: string): void {
    this.byOwner.get(owner)?.releaseAll();
    this.byOwner.delete(owner);
  }
}
