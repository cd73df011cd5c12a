import type { Batch } from '../../../columns/column.ts';
import { MAX_SIFTED_ROWS } from '../../../columns/sifter.ts';
import type { ReadRequest, SplitReader } from '../../format.ts';
import { failedRead } from '../../read-errors.ts';
import type { ReadableFile } from '../../storage.ts';
import { FlatColumn } from '../flat/flat-column.ts';
import { returnWorkspace, takeWorkspace, type Workspace } from '../kernels/workspace.ts';
import { rowsWorthReading } from '../metadata/page-index.ts';
import type { RowGroupSplit } from '../split.ts';
import { Assembly } from './assembly.ts';
import type { ColumnReader } from './column-reader.ts';
import { openRowGroup } from './open-row-group.ts';
import { type ReadingPlace, RowFinder, type TestedColumn } from './row-finder.ts';

/** Small enough that a batch of several columns is still in the processor's cache when the query gets it. */
const BATCH_ROWS = 8192;
const BATCH_BYTES = 8 * 2 ** 20;
/** A batch of few rows waits for more, but not for long: its reader may have a LIMIT, or be cancelled. */
const MAX_STEPS_PER_BATCH = 32;

export class RowGroupReader implements SplitReader<RowGroupSplit> {
  private readonly request: ReadRequest;
  private workspace: Workspace | undefined;
  private file: ReadableFile | undefined;

  constructor(request: ReadRequest) {
    this.request = request;
  }

  async *read(split: RowGroupSplit): AsyncIterable<Batch> {
    const { storage, skipped } = this.request;
    this.workspace ??= takeWorkspace();
    this.workspace.reset();
    await this.closeFile();
    const file = await openRowGroup(split, storage);
    this.file = file;
    const place: ReadingPlace = {};
    let rowsLeftOut = split.estimatedRows;
    try {
      for await (const batch of this.batchesOf(split, file, this.workspace, place)) {
        rowsLeftOut -= batch.length;
        yield batch;
      }
      if (skipped) skipped.rows += rowsLeftOut;
    } catch (thrown) {
      const rowGroup = `row group ${split.index + 1}`;
      const where = place.column === undefined ? rowGroup : `the column ${place.column.name} in ${rowGroup}`;
      throw failedRead(split.file.path, thrown, where);
    } finally {
      await this.closeFile();
    }
  }

  close(): void {
    // Nothing was written, so a failure to close loses nothing.
    this.closeFile().catch(() => {});
    if (this.workspace) returnWorkspace(this.workspace);
    this.workspace = undefined;
  }

  private async *batchesOf(
    split: RowGroupSplit,
    file: ReadableFile,
    workspace: Workspace,
    place: ReadingPlace,
  ): AsyncIterable<Batch> {
    const { schema, ordinals, env } = this.request;
    const batchRows = rowsPerBatch(split, this.request.isForCache ? MAX_SIFTED_ROWS : BATCH_ROWS);
    const assembly = new Assembly(split, batchRows, env.caseSensitive, workspace);
    const columns = ordinals.map((ordinal, index) => assembly.reader(split.columns[index], schema[ordinal].type));
    const finder = new RowFinder(this.testedColumns(columns), batchRows, workspace);
    const fullLength = columns.every((column) => column instanceof FlatColumn) ? batchRows / 2 : 1;
    let [length, steps] = [0, 0];
    const takeBatch = (): Batch => {
      place.column = undefined;
      const batch = { length, columns: columns.map((column) => column.takeColumn()) };
      [length, steps] = [0, 0];
      return batch;
    };
    for (const { start, end } of await rowsWorthReading(split, this.request, file)) {
      for (let row = start; row < end; steps++) {
        const stepEnd = await finder.seek(row, Math.min(end, row + batchRows), file, place);
        const selection = finder.select(row, stepEnd, place);
        row = stepEnd;
        if (selection.count === 0) continue;
        for (const column of columns) {
          place.column = column;
          await column.add(selection, file);
        }
        length += selection.count;
        if (length >= fullLength || steps >= MAX_STEPS_PER_BATCH) yield takeBatch();
      }
    }
    if (length > 0) yield takeBatch();
  }

  private testedColumns(columns: readonly ColumnReader[]): TestedColumn[] {
    const { ordinals, ranges } = this.request;
    return columns.flatMap((column, index) => {
      const sieves = ranges.get(ordinals[index])?.tests?.flatMap(({ sieve }) => sieve ?? []) ?? [];
      return column instanceof FlatColumn && sieves.length > 0 ? [{ column, sieves }] : [];
    });
  }

  private async closeFile(): Promise<void> {
    const { file } = this;
    this.file = undefined;
    await file?.close();
  }
}

function rowsPerBatch({ chunks, estimatedRows }: RowGroupSplit, mostRows: number): number {
  const bytes = Object.values(chunks).reduce(
    (sum, chunk) => sum + Math.max(chunk.uncompressedSize, chunk.valueCount * 8),
    1,
  );
  return Math.min(mostRows, Math.ceil((BATCH_BYTES * estimatedRows) / bytes));
}
