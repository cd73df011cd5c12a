import type { Column } from '../../../columns/column.ts';
import { isDense, type Selection, type Sieve } from '../../../columns/sifter.ts';
import type { ReadableFile } from '../../storage.ts';
import type { Workspace } from '../kernels/workspace.ts';
import type { ColumnReader } from '../read/column-reader.ts';
import type { LeafSource } from '../read/leaf-reader.ts';
import { plainWidth } from '../read/to-plain.ts';
import type { ValueSink } from '../read/value-sink.ts';
import { PageCursor } from './page-cursor.ts';
import { PageSieve } from './page-sieve.ts';
import { RowPicker } from './row-picker.ts';

/** A column that is in no list or struct. Only the pages that hold a selected row are decoded. */
export class FlatColumn implements ColumnReader {
  readonly name: string;
  readonly cursor: PageCursor;
  private readonly createSink: () => ValueSink;
  private readonly sink: ValueSink;
  private readonly picker: RowPicker;
  private readonly plainWidth: number;
  private readonly workspace: Workspace;

  constructor(source: LeafSource, createSink: () => ValueSink, workspace: Workspace) {
    this.name = source.leaf.name;
    this.createSink = createSink;
    this.sink = createSink();
    this.cursor = new PageCursor(source, this.sink, workspace);
    this.plainWidth = plainWidth(source.leaf);
    this.picker = new RowPicker(this.cursor, this.sink, this.plainWidth, workspace);
    this.workspace = workspace;
  }

  async add(selection: Selection, file: ReadableFile): Promise<void> {
    const { cursor } = this;
    for (let start = 0; start < selection.count; ) {
      const row = selection.first + selection.offsets[start];
      if (row >= cursor.endRow) await cursor.seek(row, file);
      const end = countBefore(selection, cursor.endRow);
      this.picker.add(selection, start, end);
      start = end;
    }
  }

  takeColumn(): Column {
    return this.picker.takeColumn();
  }

  /** For selections that lie in the cursor's page. */
  pageSieve(sieves: readonly Sieve[]): PageSieve {
    const { cursor, plainWidth, workspace } = this;
    const plainPicker = plainWidth > 0 ? new RowPicker(cursor, this.createSink(), plainWidth, workspace) : undefined;
    return new PageSieve(cursor, this.sink, plainPicker, sieves, workspace);
  }
}

/** How many of the selected rows come before `row`. */
function countBefore(selection: Selection, row: number): number {
  const { first, offsets, count } = selection;
  if (isDense(selection)) return Math.min(count, row - first);
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (first + offsets[middle] < row) low = middle + 1;
    else high = middle;
  }
  return low;
}
