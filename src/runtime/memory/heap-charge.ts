import { getHeapStatistics } from 'node:v8';
import { SqlError } from '../../errors/sql-error.ts';
import type { Arena } from './arena.ts';
import { heapSizeOfAll } from './heap-size.ts';

/** States are measured each time that the heap has grown by this much, which is more than its young garbage. */
const SMALLEST_STEP = 24 * 2 ** 20;
const STEPS_PER_BUDGET = 24;

/** A state is also serialised on its way to the leader, and rebuilt there. */
const COPIES = 3;

/** Of a thread's heap limit. Past the limit itself, V8 may end the whole process. */
const SAFE_HEAP_SHARE = 0.8;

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
    this.lowestHeapBytes = Math.min(this.lowestHeapBytes, heap.used_heap_size);
    return heap.used_heap_size - this.lowestHeapBytes >= step;
  }

  /** Throws where the values have outgrown the arena's share of memory, or the heap. */
  update(): void {
    if (!this.isDue()) return;
    this.lowestHeapBytes = getHeapStatistics().used_heap_size;
    const bytes = COPIES * this.lists.reduce((sum, values) => sum + heapSizeOfAll(values), 0);
    if (bytes > this.chargedBytes) this.arena.charge(bytes - this.chargedBytes);
    this.chargedBytes = Math.max(this.chargedBytes, bytes);
    // The values of all workers end up on one heap.
    checkHeap(this.arena.bytesOnAllWorkers());
  }
}

export function checkHeap(comingBytes: number): void {
  const heap = getHeapStatistics();
  if (heap.used_heap_size + comingBytes < heap.heap_size_limit * SAFE_HEAP_SHARE) return;
  throw new SqlError('MEMORY_LIMIT_EXCEEDED', "The states of the query's aggregates do not fit in a thread's heap.", {
    hint: "That heap is not sized by --memory, but by Node's --max-old-space-size.",
  });
}
