import type { Batch } from '../../columns/column.ts';
import { sliceBatch } from '../../columns/slice.ts';
import { SqlError } from '../../errors/sql-error.ts';

/** Walks through the batches of a piece. Pieces that were decoded at different times may be cut at different rows. */
export class BatchCursor {
  private readonly batches: readonly Batch[];
  private index = 0;
  private row = 0;

  /** No batch may be empty. */
  constructor(batches: readonly Batch[]) {
    this.batches = batches;
  }

  /** How many rows can be taken at once. 0 at the end. */
  get available(): number {
    return this.index < this.batches.length ? this.batches[this.index].length - this.row : 0;
  }

  take(length: number): Batch {
    const batch = this.batches[this.index];
    const taken = sliceBatch(batch, this.row, this.row + length);
    this.row += length;
    if (this.row === batch.length) {
      this.index++;
      this.row = 0;
    }
    return taken;
  }
}

/** Gives batches with the columns of all the cursors, in their order, until `leader` is at its end. */
export function* sideBySide(cursors: readonly BatchCursor[], leader: BatchCursor): Iterable<Batch> {
  while (leader.available > 0) {
    const length = cursors.reduce((least, { available }) => Math.min(least, available), leader.available);
    if (length === 0) throw unevenColumns();
    yield { length, columns: cursors.flatMap((cursor) => cursor.take(length).columns) };
  }
}

export function checkAllTaken(cursors: readonly BatchCursor[]): void {
  if (cursors.some(({ available }) => available > 0)) throw unevenColumns();
}

function unevenColumns(): Error {
  return new SqlError('FAILED_READ_FILE.NO_HINT', 'A file changed while it was being read.', {
    hint: 'Run the statement again.',
  });
}
