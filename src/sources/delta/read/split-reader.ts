import { heapAllocator } from '../../../columns/allocator.ts';
import type { Batch } from '../../../columns/column.ts';
import { gatherBatch } from '../../../columns/gather.ts';
import { STRING } from '../../../types/data-type.ts';
import { constantColumn } from '../../constant-column.ts';
import type { ReadRequest, Split, SplitReader } from '../../format.ts';
import { RowGroupReader } from '../../parquet/read/row-group-reader.ts';
import { type RowGroupSplit, splitIntoRowGroups } from '../../parquet/split.ts';
import { RecentCache } from '../../recent-cache.ts';
import type { DeletionVector } from '../log/actions.ts';
import { liveRowCount } from '../table/statistics.ts';
import type { DeltaFile } from './data-files.ts';
import { readVector } from './deletion-vectors.ts';
import { mayMatch } from './skipping.ts';

const COUNTED_BATCH_ROWS = 8192;

/** All the rows of a file from which no column is wanted. The log has their number, so the file stays closed. */
interface CountedSplit extends Split {
  readonly isCounted: true;
}

export type DeltaSplit = RowGroupSplit | CountedSplit;

export async function splitFile(file: DeltaFile, request: ReadRequest): Promise<DeltaSplit[]> {
  const count = request.ordinals.length === 0 && !file.onlyRows ? liveRowCount(file) : undefined;
  if (count !== undefined) return [{ file, start: -1, estimatedRows: count, isCounted: true }];
  // The kind of change is the last column. Spark leaves NULLs under its name in ordinary files.
  const known = [...request.ranges].filter(([ordinal]) => !file.changeType || ordinal !== request.schema.length - 1);
  const narrowed = { ...request, ranges: new Map(known) };
  if (mayMatch(file.stats, narrowed)) return splitIntoRowGroups(file, narrowed);
  if (request.skipped) request.skipped.files++;
  return [];
}

/** Reads Parquet, and leaves out the rows that deletion vectors mark. */
export class DeltaSplitReader implements SplitReader<DeltaSplit> {
  private readonly request: ReadRequest;
  private readonly wantedRows: RowGroupReader;
  /** For files whose rows are known by their numbers, or whose kind of change is not the stored one. */
  private readonly everyRow: RowGroupReader;
  /** The splits of one file come one after another. */
  private readonly vectors = new RecentCache<Float64Array>(2);

  constructor(request: ReadRequest) {
    this.request = request;
    this.wantedRows = new RowGroupReader(request);
    this.everyRow = new RowGroupReader({ ...request, ranges: new Map() });
  }

  read(split: DeltaSplit): AsyncIterable<Batch> {
    if ('isCounted' in split) return emptyRows(split.estimatedRows);
    const { deletionVector, onlyRows, changeType } = split.file as DeltaFile;
    if (!deletionVector && !onlyRows && changeType === undefined) return this.wantedRows.read(split);
    const batches = deletionVector || onlyRows ? this.readSelected(split) : this.everyRow.read(split);
    return changeType === undefined ? batches : this.withChangeType(batches, changeType);
  }

  close(): void {
    this.wantedRows.close();
    this.everyRow.close();
  }

  private async *readSelected(split: RowGroupSplit): AsyncIterable<Batch> {
    const { root, deletionVector, onlyRows } = split.file as DeltaFile;
    const deleted = deletionVector && (await this.rowsOf(root, deletionVector));
    const wanted = onlyRows && (await this.rowsOf(root, onlyRows));
    let firstRow = split.firstRow ?? 0;
    for await (const batch of this.everyRow.read(split)) {
      const flags = new Uint8Array(batch.length).fill(wanted ? 0 : 1);
      if (wanted) mark(flags, firstRow, wanted, 1);
      if (deleted) mark(flags, firstRow, deleted, 0);
      firstRow += batch.length;
      const rows = flaggedRows(flags);
      if (rows.length > 0) yield rows.length === batch.length ? batch : gatherBatch(batch, rows, heapAllocator);
    }
  }

  private async *withChangeType(batches: AsyncIterable<Batch>, changeType: string): AsyncIterable<Batch> {
    const { ordinals, schema } = this.request;
    const position = ordinals.indexOf(schema.length - 1);
    const constant = constantColumn(changeType, STRING);
    for await (const { length, columns } of batches) {
      yield { length, columns: position < 0 ? columns : columns.with(position, constant(length)) };
    }
  }

  private rowsOf(root: string, vector: DeletionVector): Promise<Float64Array> {
    return this.vectors.get(JSON.stringify(vector), () => readVector(root, vector, this.request.storage));
  }
}

async function* emptyRows(count: number): AsyncIterable<Batch> {
  for (let left = count; left > 0; left -= COUNTED_BATCH_ROWS) {
    yield { length: Math.min(left, COUNTED_BATCH_ROWS), columns: [] };
  }
}

/** Sets the flags of those of the sorted rows that the batch holds. */
function mark(flags: Uint8Array, firstRow: number, rows: Float64Array, flag: number): void {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rows[middle] < firstRow) low = middle + 1;
    else high = middle;
  }
  for (let at = low; at < rows.length && rows[at] < firstRow + flags.length; at++) flags[rows[at] - firstRow] = flag;
}

function flaggedRows(flags: Uint8Array): Int32Array {
  const rows = new Int32Array(flags.length);
  let count = 0;
  for (let row = 0; row < flags.length; row++) if (flags[row] === 1) rows[count++] = row;
  return rows.subarray(0, count);
}
