import { EVICTABLE_PAGES, PAGE_BYTES, PRESSURE_CALLS, WANTED_PAGES } from './shared-memory.ts';

/** Asked to release about this many bytes of evictable memory, at once or soon. It must not allocate. */
export type PressureListener = (bytes: number) => void;

/** Carries a call for memory from any worker to the caches on all of them. */
export class Pressure {
  private readonly counters: Int32Array;
  private readonly listeners: PressureListener[] = [];
  private answeredCalls: number;

  constructor(counters: Int32Array) {
    this.counters = counters;
    this.answeredCalls = Atomics.load(counters, PRESSURE_CALLS);
  }

  listen(listener: PressureListener): void {
    if (this.listeners.push(listener) === 1) void this.watch();
  }

  /** Returns false where no cache has anything to give. */
  call(pages: number): boolean {
    if (Atomics.load(this.counters, EVICTABLE_PAGES) === 0) return false;
    Atomics.store(this.counters, WANTED_PAGES, pages);
    Atomics.add(this.counters, PRESSURE_CALLS, 1);
    Atomics.notify(this.counters, PRESSURE_CALLS);
    this.answer();
    return true;
  }

  private answer(): void {
    const calls = Atomics.load(this.counters, PRESSURE_CALLS);
    if (calls === this.answeredCalls) return;
    this.answeredCalls = calls;
    const bytes = Atomics.load(this.counters, WANTED_PAGES) * PAGE_BYTES;
    for (const listener of this.listeners) listener(bytes);
  }

  private async watch(): Promise<void> {
    for (;;) {
      await Atomics.waitAsync(this.counters, PRESSURE_CALLS, this.answeredCalls).value;
      this.answer();
    }
  }
}
