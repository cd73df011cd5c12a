import { heapAllocator } from '../../../columns/allocator.ts';
import type { Column } from '../../../columns/column.ts';
import { gatherColumn } from '../../../columns/gather.ts';
import { isDense, type Selection } from '../../../columns/sifter.ts';
import { expectData } from '../../read-errors.ts';
import type { ReadableFile } from '../../storage.ts';
import type { LeafReader } from './leaf-reader.ts';

export const TOO_MANY_ROWS = 'it has more rows than its row group';

/** Reads chosen rows of one column of a row group. */
export interface ColumnReader {
  /** Of the leaf that it read last. */
  readonly name: string;
  /** Adds rows to the batch. They come after all that were added before, and there is at least one. */
  add(selection: Selection, file: ReadableFile): Promise<void>;
  takeColumn(): Column;
}

/** Makes a column of so many rows from what the leaves under it have gathered. */
export type Assemble = (length: number) => Column;

export interface RowCounts {
  readonly groupRows: number;
  readonly batchRows: number;
}

/** A list or struct, whose pages do not tell their rows. All up to a selected one are decoded. A batch is one `add`. */
export class NestedColumn implements ColumnReader {
  name = '';
  private readonly leaves: readonly LeafReader[];
  private readonly assemble: Assemble;
  private readonly counts: RowCounts;
  private nextRow = 0;
  private length = 0;
  private keptRows: Int32Array | undefined;

  constructor(leaves: readonly LeafReader[], assemble: Assemble, counts: RowCounts) {
    this.leaves = leaves;
    this.assemble = assemble;
    this.counts = counts;
  }

  async add(selection: Selection, file: ReadableFile): Promise<void> {
    const { first, offsets, count } = selection;
    while (this.nextRow < first) {
      await this.gather(Math.min(first - this.nextRow, this.counts.batchRows), file);
      this.assemble(this.length);
    }
    await this.gather(offsets[count - 1] + 1, file);
    this.keptRows = isDense(selection) ? undefined : offsets.subarray(0, count);
  }

  takeColumn(): Column {
    const column = this.assemble(this.length);
    return this.keptRows ? gatherColumn(column, this.keptRows, heapAllocator) : column;
  }

  private async gather(length: number, file: ReadableFile): Promise<void> {
    this.length = length;
    this.nextRow += length;
    for (const leaf of this.leaves) {
      this.name = leaf.name;
      while (!leaf.gather(length)) await leaf.pages.refill(file);
      expectData(this.nextRow < this.counts.groupRows || leaf.isExhausted, TOO_MANY_ROWS);
    }
  }
}
