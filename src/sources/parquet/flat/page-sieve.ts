import type { Column } from '../../../columns/column.ts';
import { allRows, isDense, MAX_SIFTED_ROWS, type Selection, type Sieve } from '../../../columns/sifter.ts';
import type { Address } from '../kernels/kernels.ts';
import { Region, type Workspace } from '../kernels/workspace.ts';
import type { PageValues } from '../read/value-decoder.ts';
import type { ValueSink } from '../read/value-sink.ts';
import type { PageCursor } from './page-cursor.ts';
import type { RowPicker } from './row-picker.ts';

/** A byte for each entry of a dictionary: 1 where it may pass. */
interface Verdicts {
  readonly address: Address;
  readonly passingShare: number;
}

/** Applies a column's sieves to rows of its current page. A dictionary is judged once, and its rows by their codes. */
export class PageSieve {
  private readonly cursor: PageCursor;
  private readonly sink: ValueSink;
  private readonly plainPicker: RowPicker | undefined;
  private readonly sieves: readonly Sieve[];
  private readonly workspace: Workspace;
  private readonly marks: Region;
  private readonly places: Region;
  private verdicts: Verdicts | undefined;

  /** `sink` has the dictionary. `plainPicker` serves only to try the values of pages without codes. */
  constructor(
    cursor: PageCursor,
    sink: ValueSink,
    plainPicker: RowPicker | undefined,
    sieves: readonly Sieve[],
    workspace: Workspace,
  ) {
    this.cursor = cursor;
    this.sink = sink;
    this.plainPicker = plainPicker;
    this.sieves = sieves;
    this.workspace = workspace;
    this.marks = new Region(workspace);
    this.places = new Region(workspace);
  }

  /** Works as a `Sieve` does. `kept` is in the workspace. */
  sift(selection: Selection, kept: Int32Array): number | undefined {
    if (!this.cursor.isCoded) return this.plainPicker && this.siftPlain(this.plainPicker, selection, kept);
    this.verdicts ??= this.judge(this.sink.dictionaryColumn());
    const { address, passingShare } = this.verdicts;
    if (passingShare === 0) return 0;
    if (passingShare === 1) return undefined;
    const page = this.cursor.open();
    if (this.cursor.valueCount() === 0) return 0;
    const first = selection.first - this.cursor.firstRow;
    if (isDense(selection)) return this.siftRun(page, first, selection.count, address, kept.byteOffset);
    const ranks = this.cursor.nulls.allRanks();
    const { offsets, count } = selection;
    const { kernels } = this.workspace;
    return kernels.siftSelected(ranks, first, offsets.byteOffset, count, page.start, address, kept.byteOffset);
  }

  private siftRun(page: PageValues, row: number, count: number, verdicts: Address, kept: Address): number {
    const { kernels } = this.workspace;
    const { nulls } = this.cursor;
    const index = nulls.valuesBefore(row);
    const present = nulls.valuesBefore(row + count) - index;
    if (present === 0) return 0;
    const marks = this.marks.reserve(present);
    kernels.lookUpVerdicts(page.start + index * 4, present, verdicts, marks);
    const keptCount = kernels.placesOfOnes(marks, present, kept);
    if (keptCount > 0 && present < count) kernels.rowsOfValues(nulls.allRanks(), row, index, kept, keptCount);
    return keptCount;
  }

  private siftPlain(picker: RowPicker, selection: Selection, kept: Int32Array): number | undefined {
    picker.add(selection, 0, selection.count);
    const passing = this.passingRows(picker.takeColumn(), 0, selection.count);
    if (isDense(passing)) return undefined;
    const { offsets } = selection;
    for (let index = 0; index < passing.count; index++) kept[index] = offsets[passing.offsets[index]];
    return passing.count;
  }

  private judge(dictionary: Column | undefined): Verdicts {
    // Codes without a dictionary are damage, which is found when their page is opened.
    if (dictionary === undefined) return { address: 0, passingShare: 1 };
    const { length } = dictionary;
    const address = this.workspace.allocate(length);
    this.workspace.clear(address, length);
    const verdicts = this.workspace.view(Uint8Array, address, length);
    let passingCount = 0;
    for (let first = 0; first < length; first += MAX_SIFTED_ROWS) {
      const { offsets, count } = this.passingRows(dictionary, first, Math.min(length - first, MAX_SIFTED_ROWS));
      for (let index = 0; index < count; index++) verdicts[first + offsets[index]] = 1;
      passingCount += count;
    }
    return { address, passingShare: passingCount / length };
  }

  private passingRows(column: Column, first: number, count: number): Selection {
    const offsets = this.workspace.view(Int32Array, this.places.reserve(count * 4), count);
    let selection = allRows(first, count);
    for (const sieve of this.sieves) {
      const keptCount = sieve(column, selection, offsets) ?? selection.count;
      if (keptCount < selection.count) selection = { first, offsets, count: keptCount };
    }
    return selection;
  }
}
