import { allRows, type Selection, type Sieve, Sifter } from '../../../columns/sifter.ts';
import type { ReadableFile } from '../../storage.ts';
import type { FlatColumn } from '../flat/flat-column.ts';
import type { Workspace } from '../kernels/workspace.ts';

export interface TestedColumn {
  readonly column: FlatColumn;
  readonly sieves: readonly Sieve[];
}

/** Tells a failed read which column it was in. */
export interface ReadingPlace {
  column?: { readonly name: string };
}

/** Where more rows than this pass, it is quicker to decode them all. */
const MAX_PICKED_SHARE = 0.6;

/** Finds the rows of a row group that are worth decoding, from the pages of the tested columns alone. */
export class RowFinder {
  private readonly columns: readonly FlatColumn[];
  private readonly sifter: Sifter<ReadingPlace>;

  /** No selection will be asked of more than `mostRows`. */
  constructor(tested: readonly TestedColumn[], mostRows: number, workspace: Workspace) {
    this.columns = tested.map(({ column }) => column);
    const tests = tested.map(({ column, sieves }) => {
      const sieve = column.pageSieve(sieves);
      return (place: ReadingPlace, selection: Selection, kept: Int32Array) => {
        place.column = column;
        return sieve.sift(selection, kept);
      };
    });
    this.sifter = new Sifter(tests, workspace.view(Int32Array, workspace.allocate(mostRows * 4), mostRows));
  }

  /** Goes to `first`, and returns the row up to which every tested column stays in one page, or `end` if sooner. */
  async seek(first: number, end: number, file: ReadableFile, place: ReadingPlace): Promise<number> {
    let commonEnd = end;
    for (const column of this.columns) {
      place.column = column;
      if (first >= column.cursor.endRow) await column.cursor.seek(first, file);
      commonEnd = Math.min(commonEnd, column.cursor.endRow);
    }
    return commonEnd;
  }

  /** Chooses among the rows that `seek` allowed. The result is valid until the next call. */
  select(first: number, end: number, place: ReadingPlace): Selection {
    const selection = this.sifter.sift(place, first, end - first);
    return selection.count > (end - first) * MAX_PICKED_SHARE ? allRows(first, end - first) : selection;
  }
}
