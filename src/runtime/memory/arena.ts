import type { Allocator, ArrayClass, NumericArray } from '../../columns/allocator.ts';
import type { Block, SlabPool } from './slab-pool.ts';

/** Shared memory with one lifetime: a task's, a query's or a cached table's. */
export class Arena implements Allocator {
  /** The most that it has held at once. */
  peakBytes = 0;
  private bytes = 0;
  private readonly blocks = new Map<NumericArray, Block>();
  private readonly pool: SlabPool;

  constructor(pool: SlabPool) {
    this.pool = pool;
  }

  allocate<T extends NumericArray>(arrayClass: ArrayClass<T>, length: number): T {
    if (length === 0) return new arrayClass(0);
    const block = this.pool.allocate(length * arrayClass.BYTES_PER_ELEMENT);
    const array = new arrayClass(block.buffer, block.offset, length);
    this.blocks.set(array, block);
    this.bytes += 2 ** block.order;
    this.peakBytes = Math.max(this.peakBytes, this.bytes);
    return array;
  }

  release(array: NumericArray): void {
    const block = this.blocks.get(array);
    if (block === undefined) return;
    this.blocks.delete(array);
    this.bytes -= 2 ** block.order;
    this.pool.free(block);
  }

  releaseAll(): void {
    for (const block of this.blocks.values()) this.pool.free(block);
    this.blocks.clear();
    this.bytes = 0;
  }
}

/** One worker's arenas, by the name of their owner. */
export class Arenas {
  private readonly byOwner = new Map<string, Arena>();
  private readonly pool: SlabPool;

  constructor(pool: SlabPool) {
    this.pool = pool;
  }

  of(owner: string): Arena {
    const arena = this.byOwner.get(owner) ?? this.create();
    this.byOwner.set(owner, arena);
    return arena;
  }

  /** An arena that its caller releases. */
  create(): Arena {
    return new Arena(this.pool);
  }

  release(owner: string): void {
    this.byOwner.get(owner)?.releaseAll();
    this.byOwner.delete(owner);
  }
}
