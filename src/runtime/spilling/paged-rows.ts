import { heapAllocator } from '../../columns/allocator.ts';
import type { Batch } from '../../columns/column.ts';
import { columnReader } from '../../columns/column-reader.ts';
import { reserveHeap } from '../../functions/limits/heap-room.ts';
import type { DataType } from '../../types/data-type.ts';
import type { Value } from '../../types/value.ts';
import { endOfPrefix } from '../windows/partitions.ts';
import type { Blocks } from './blocks.ts';
import { readBlock } from './spill-file.ts';

const KEPT_BLOCKS = 6;

/** Any row of whole blocks, for readers that move through them at a walk. Only the last few blocks are in memory. */
export class PagedRows {
  readonly types: readonly DataType[];
  /** The number of each block's first row, and then of all rows. */
  readonly starts = [0];
  private readonly blocks: Blocks;
  private readonly beforeRead: () => void;
  private readonly kept = new Map<number, Batch>();

  constructor(blocks: Blocks, types: readonly DataType[], beforeRead: () => void) {
    this.blocks = blocks;
    this.types = types;
    this.beforeRead = beforeRead;
    for (const { rowCount } of blocks) this.starts.push(this.size + rowCount);
  }

  get size(): number {
    return this.starts[this.starts.length - 1];
  }

  /** On the heap, because the values that were read from a block may outlast its place here. */
  batchAt(index: number): Batch {
    let batch = this.kept.get(index);
    if (batch === undefined) {
      this.beforeRead();
      reserveHeap(this.blocks[index].size);
      batch = readBlock(this.blocks[index], heapAllocator);
    }
    this.kept.delete(index);
    this.kept.set(index, batch);
    const [oldest] = this.kept.keys();
    if (this.kept.size > KEPT_BLOCKS) this.kept.delete(oldest);
    return batch;
  }

  reader(ordinal: number): (row: number) => Value {
    const { starts } = this;
    let [start, end] = [0, 0];
    let read: (row: number) => Value = () => null;
    return (row) => {
      if (row < start || row >= end) {
        const index = endOfPrefix(0, starts.length, (candidate) => starts[candidate] <= row) - 1;
        [start, end] = [starts[index], starts[index + 1]];
        read = columnReader(this.batchAt(index).columns[ordinal], this.types[ordinal]);
      }
      return read(row - start);
    };
  }
}
