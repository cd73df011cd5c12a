import { SqlError } from '../../errors/sql-error.ts';

const SMALLEST_ORDER = 6;
const SLAB_ORDER = 26;
/** Free blocks are named by slab and offset in one number. */
const SLAB_STRIDE = 2 ** 40;

export interface Block {
  readonly buffer: SharedArrayBuffer;
  readonly offset: number;
  readonly address: number;
  /** The block has 2 ** order bytes. */
  readonly order: number;
}

/**
 * One worker's shared memory: a buddy allocator over slabs that are never dropped. V8 frees a SharedArrayBuffer only
 * after every thread that saw it has collected garbage, so we reuse ours instead. Any thread may read a block, but only
 * its own worker allocates and frees, so there are no locks. All pools draw on one budget.
 */
export class SlabPool {
  private readonly slabs: SharedArrayBuffer[] = [];
  private readonly freeByOrder: Set<number>[] = Array.from({ length: 40 }, () => new Set());
  private readonly budgetKilobytes: number;
  private readonly kilobytesInUse: Int32Array;

  constructor(budgetBytes: number, kilobytesInUse: Int32Array) {
    this.budgetKilobytes = budgetBytes / 1024;
    this.kilobytesInUse = kilobytesInUse;
  }

  allocate(bytes: number): Block {
    const order = Math.max(SMALLEST_ORDER, Math.ceil(Math.log2(bytes)));
    this.charge(order);
    const address = this.take(order);
    return { buffer: this.slabAt(address), offset: address % SLAB_STRIDE, address, order };
  }

  free(block: Block): void {
    Atomics.sub(this.kilobytesInUse, 0, kilobytesOf(block.order));
    let { address, order } = block;
    for (let size = 2 ** order; size < block.buffer.byteLength; size *= 2, order++) {
      const buddy = (address / size) % 2 === 0 ? address + size : address - size;
      if (!this.freeByOrder[order].delete(buddy)) break;
      address = Math.min(address, buddy);
    }
    this.freeByOrder[order].add(address);
  }

  private charge(order: number): void {
    const kilobytes = kilobytesOf(order);
    if (Atomics.add(this.kilobytesInUse, 0, kilobytes) + kilobytes <= this.budgetKilobytes) return;
    Atomics.sub(this.kilobytesInUse, 0, kilobytes);
    const budget = Math.round(this.budgetKilobytes / 1024);
    throw new SqlError(
      'MEMORY_LIMIT_EXCEEDED',
      `The query needs more memory than is left of the ${budget} MB allowed.`,
      {
        hint: 'Raise --memory, or free cached tables with UNCACHE TABLE.',
      },
    );
  }

  private take(order: number): number {
    let found = order;
    while (found < this.freeByOrder.length && this.freeByOrder[found].size === 0) found++;
    if (found === this.freeByOrder.length) found = this.addSlab(Math.max(order, SLAB_ORDER));
    const [address] = this.freeByOrder[found];
    this.freeByOrder[found].delete(address);
    while (found > order) this.freeByOrder[--found].add(address + 2 ** found);
    return address;
  }

  /** The system commits a slab's pages only as they are first touched. */
  private addSlab(order: number): number {
    this.freeByOrder[order].add(this.slabs.length * SLAB_STRIDE);
    this.slabs.push(new SharedArrayBuffer(2 ** order));
    return order;
  }

  private slabAt(address: number): SharedArrayBuffer {
    return this.slabs[Math.floor(address / SLAB_STRIDE)];
  }
}

function kilobytesOf(order: number): number {
  return Math.ceil(2 ** (order - 10));
}
