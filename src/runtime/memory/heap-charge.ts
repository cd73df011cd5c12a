import { getHeapStatistics } from 'node:v8';
import { collectGarbage, reserveHeap } from '../../functions/limits/heap-room.ts';
import type { Arena } from './arena.ts';
import { heapSizeOfAll } from './heap-size.ts';

/** States are measured each time that the heap has grown by this much, which is more than its young garbage. */
const SMALLEST_STEP = 24 * 2 ** 20;
const STEPS_PER_BUDGET = 24;

/** A state is also serialised on its way to the leader, and rebuilt there. */
const COPIES = 3;

let heapBytesWhenCollected = 0;

/** Charges an arena for values that grow on this thread's JavaScript heap, such as the states of `collect_list`. */
export class HeapCharge {
  private readonly arena: Arena;
  private readonly lists: readonly (readonly unknown[])[];
  private readonly budgetBytes: number;
  private lowestHeapBytes = Number.POSITIVE_INFINITY;
  private chargedBytes = 0;

  constructor(lists: readonly (readonly unknown[])[], arena: Arena, budgetBytes: number) {
    this.arena = arena;
    this.lists = lists;
    this.budgetBytes = budgetBytes;
  }

  isDue(): boolean {
    if (this.lists.every((values) => values.length === 0)) return false;
    const heap = getHeapStatistics();
    const step = Math.max(Math.min(this.budgetBytes, heap.heap_size_limit) / STEPS_PER_BUDGET, SMALLEST_STEP);
    const isFirstLook = this.lowestHeapBytes === Number.POSITIVE_INFINITY;
    const usedBytes = isFirstLook ? withoutOldStates(heap.used_heap_size, step) : heap.used_heap_size;
    this.lowestHeapBytes = Math.min(this.lowestHeapBytes, usedBytes);
    return usedBytes - this.lowestHeapBytes >= step;
  }

  /** Throws where the values have outgrown the arena's share of memory, or the heap. */
  update(): void {
    if (!this.isDue()) return;
    this.lowestHeapBytes = getHeapStatistics().used_heap_size;
    const bytes = COPIES * this.lists.reduce((sum, values) => sum + heapSizeOfAll(values), 0);
    if (bytes > this.chargedBytes) this.arena.charge(bytes - this.chargedBytes);
    this.chargedBytes = Math.max(this.chargedBytes, bytes);
    // The values of all workers end up on one heap.
    reserveHeap(this.arena.bytesOnAllWorkers() / COPIES);
  }
}

/** The states of a spilled aggregate's earlier parts are garbage, which V8 would let grow to several budgets. */
function withoutOldStates(usedBytes: number, step: number): number {
  if (usedBytes - heapBytesWhenCollected < step * 2) return usedBytes;
  collectGarbage();
  heapBytesWhenCollected = getHeapStatistics().used_heap_size;
  return heapBytesWhenCollected;
}
