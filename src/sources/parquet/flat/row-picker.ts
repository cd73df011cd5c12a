import type { Column } from '../../../columns/column.ts';
import { isDense, type Selection } from '../../../columns/sifter.ts';
import { expectData } from '../../read-errors.ts';
import type { Address } from '../kernels/kernels.ts';
import { Region, type Span, type Workspace } from '../kernels/workspace.ts';
import { SHORT_VALUES } from '../read/to-plain.ts';
import { NO_VALUES, type PageValues } from '../read/value-decoder.ts';
import type { ValueSink } from '../read/value-sink.ts';
import type { PageCursor } from './page-cursor.ts';

/** Builds a column from some rows of a cursor's pages. The values of the other rows are not converted. */
export class RowPicker {
  private readonly cursor: PageCursor;
  private readonly sink: ValueSink;
  private readonly plainWidth: number;
  private readonly workspace: Workspace;
  private readonly indexes: Region;
  private readonly picked: Region;

  // Byte arrays differ in length, so a page of them is walked to find one.
  private readonly starts: Region;
  private walkedPage = NO_VALUES;
  private lastRun = { page: NO_VALUES, nextIndex: 0, nextAddress: 0 };

  // The current batch.
  private readonly nulls: Region;
  private rowCount = 0;
  private hasNulls = false;

  constructor(cursor: PageCursor, sink: ValueSink, plainWidth: number, workspace: Workspace) {
    this.cursor = cursor;
    this.sink = sink;
    this.plainWidth = plainWidth;
    this.workspace = workspace;
    this.indexes = new Region(workspace);
    this.picked = new Region(workspace);
    this.starts = new Region(workspace);
    this.nulls = new Region(workspace);
  }

  /**
   * Adds the selection's rows from position `start` up to `end`, which lie in the cursor's page. Unless it is dense, its
   * offsets are in the workspace.
   */
  add(selection: Selection, start: number, end: number): void {
    const page = this.cursor.open();
    const count = end - start;
    const flags = this.nulls.reserve(this.rowCount + count, this.rowCount) + this.rowCount;
    const first = selection.first - this.cursor.firstRow;
    const present = isDense(selection)
      ? this.addRun(page, first + start, count, flags)
      : this.addScattered(page, first, selection.offsets.byteOffset + start * 4, count, flags);
    this.hasNulls ||= present < count;
    this.rowCount += count;
  }

  takeColumn(): Column {
    const { rowCount } = this;
    const nulls = this.hasNulls ? this.workspace.view(Uint8Array, this.nulls.address, rowCount) : null;
    this.rowCount = 0;
    this.hasNulls = false;
    return this.sink.takeColumn(rowCount, nulls);
  }

  private addRun(page: PageValues, row: number, count: number, flags: Address): number {
    const { nulls } = this.cursor;
    const index = nulls.valuesBefore(row);
    const present = nulls.valuesBefore(row + count) - index;
    if (present < count) this.workspace.copy(nulls.flagsFrom(row), count, flags);
    else this.workspace.clear(flags, count);
    if (present === 0) return 0;
    if (page.isCoded) this.sink.addCodes(page.start + index * 4, present);
    else {
      const nextAddress = this.sink.addPlain(this.plainFrom(page, index, present), present);
      this.lastRun = { page, nextIndex: index + present, nextAddress };
    }
    return present;
  }

  private plainFrom(page: PageValues, index: number, count: number): Span {
    const { lastRun, plainWidth } = this;
    expectData((index + count) * plainWidth <= page.end - page.start, SHORT_VALUES);
    if (plainWidth > 0 || index === 0) return { start: page.start + index * plainWidth, end: page.end };
    if (lastRun.page === page && lastRun.nextIndex === index) return { start: lastRun.nextAddress, end: page.end };
    const starts = this.startsOf(page);
    return { start: this.workspace.data.getInt32(starts + index * 4, true), end: page.end };
  }

  private addScattered(page: PageValues, first: number, offsets: Address, count: number, flags: Address): number {
    const { kernels } = this.workspace;
    const indexes = this.indexes.reserve(count * 4);
    const present = kernels.locateValues(this.cursor.nulls.allRanks(), first, offsets, count, flags, indexes);
    if (present === 0) return 0;
    if (page.isCoded) this.sink.addCodes(this.pickFixed(page, 4, indexes, present).start, present);
    else if (this.plainWidth > 0) this.sink.addPlain(this.pickFixed(page, this.plainWidth, indexes, present), present);
    else this.sink.addPlain(this.pickByteArrays(page, indexes, present), present);
    return present;
  }

  private pickFixed(page: PageValues, width: number, indexes: Address, count: number): Span {
    expectData(this.cursor.valueCount() * width <= page.end - page.start, SHORT_VALUES);
    const { kernels } = this.workspace;
    const start = this.picked.reserve(count * width);
    if (width === 4) kernels.pickWords(page.start, indexes, count, start);
    else kernels.pickFixed(page.start, width, indexes, count, start);
    return { start, end: start + count * width };
  }

  private pickByteArrays(page: PageValues, indexes: Address, count: number): Span {
    const start = this.picked.reserve(page.end - page.start);
    return { start, end: this.workspace.kernels.pickByteArrays(this.startsOf(page), indexes, count, start) };
  }

  private startsOf(page: PageValues): Address {
    if (this.walkedPage === page) return this.starts.address;
    const count = this.cursor.valueCount();
    const starts = this.starts.reserve((count + 1) * 4);
    expectData(this.workspace.kernels.findByteArrays(page.start, page.end, count, starts) === 1, SHORT_VALUES);
    this.walkedPage = page;
    return starts;
  }
}
