import { heapAllocator } from '../../../columns/allocator.ts';
import { batchFromRows } from '../../../columns/batch-builder.ts';
import type { Batch, Column } from '../../../columns/column.ts';
import { columnReader } from '../../../columns/column-reader.ts';
import { gatherBatch, gatherColumn } from '../../../columns/gather.ts';
import { STRING } from '../../../types/data-type.ts';
import type { Row } from '../../../types/value.ts';
import type { FormatContext } from '../../format.ts';
import type { AddFile, PartitionTexts } from '../log/actions.ts';
import type { TableState } from '../log/snapshot.ts';
import { type DeltaColumn, layoutOf, type TableLayout } from '../table/layout.ts';
import { partitionText } from '../table/partition-values.ts';
import { FileSeries } from './file-series.ts';
import { type ColumnCheck, nullCheck, nullViolation } from './null-checks.ts';

/** What a statement does with a row. Those up to `updated` are in the table afterwards. */
export const RowKind = { copied: 0, inserted: 1, updated: 2, beforeUpdate: 3, deleted: 4 } as const;

/** By kind, as the change feed names them. */
const CHANGE_TYPES = ['', 'insert', 'update_postimage', 'update_preimage', 'delete'];

export interface WrittenRows {
  readonly added: readonly AddFile[];
  readonly changeFiles: readonly AddFile[];
  /** By `RowKind`. */
  readonly counts: readonly number[];
}

/** Sends rows to the data files and change files of their partitions. It is quickest when they come by partition. */
export class TableWriter {
  private readonly layout: TableLayout;
  private readonly nullChecks: readonly ColumnCheck[];
  private readonly data: FileSeries;
  private readonly changes: FileSeries | undefined;
  private readonly counts = CHANGE_TYPES.map(() => 0);
  private readonly changeTypes = batchFromRows(
    CHANGE_TYPES.map((name) => [name]),
    [STRING],
  ).columns[0];
  private partition: PartitionTexts | undefined;

  constructor(table: TableState, recordsChanges: boolean, context: FormatContext) {
    this.layout = layoutOf(table);
    this.nullChecks = this.layout.columns.map(nullCheck);
    this.data = new FileSeries(table, 'data', context);
    this.changes = recordsChanges ? new FileSeries(table, 'changes', context) : undefined;
  }

  /** The batch starts with the table's columns, in the order of their declaration. */
  async write(batch: Batch, kinds: Int32Array): Promise<void> {
    const { length, columns } = batch;
    for (const [index, check] of this.nullChecks.entries()) check(columns[index], length);
    for (let row = 0; row < length; row++) this.counts[kinds[row]]++;
    const data = { length, columns: this.layout.dataColumns.map((column) => this.columnOf(batch, column)) };
    for (const { start, end, texts } of this.partitionRuns(batch)) {
      const kept = rowsOfKinds(kinds, start, end, RowKind.copied, RowKind.updated);
      await this.data.write(kept.length === length ? data : gatherBatch(data, kept, heapAllocator), texts);
      await this.changes?.write(this.changedRows(data, kinds, start, end), texts);
    }
  }

  async finish(): Promise<WrittenRows> {
    return { added: await this.data.finish(), changeFiles: (await this.changes?.finish()) ?? [], counts: this.counts };
  }

  async discard(): Promise<void> {
    await this.data.discard();
    await this.changes?.discard();
  }

  private columnOf({ columns }: Batch, column: DeltaColumn): Column {
    return columns[this.layout.columns.indexOf(column)];
  }

  private changedRows(data: Batch, kinds: Int32Array, start: number, end: number): Batch {
    const rows = rowsOfKinds(kinds, start, end, RowKind.inserted, RowKind.deleted);
    const names = gatherColumn(
      this.changeTypes,
      rows.map((row) => kinds[row]),
      heapAllocator,
    );
    return { length: rows.length, columns: [...gatherBatch(data, rows, heapAllocator).columns, names] };
  }

  private *partitionRuns(batch: Batch): Generator<{ start: number; end: number; texts: PartitionTexts }> {
    const readers = this.layout.partitionColumns.map((column) =>
      columnReader(this.columnOf(batch, column), column.type),
    );
    for (let start = 0; start < batch.length; ) {
      const values = readers.map((read) => read(start));
      let end = readers.length === 0 ? batch.length : start + 1;
      while (end < batch.length && readers.every((read, index) => Object.is(read(end), values[index]))) end++;
      yield { start, end, texts: this.textsOf(values) };
      start = end;
    }
  }

  /** The same object for as long as the partition is the same. */
  private textsOf(values: Row): PartitionTexts {
    const entries = this.layout.partitionColumns.map(({ name, stored, definition }, index) => {
      const text = partitionText(values[index], stored.type);
      if (text === null && !definition.nullable) throw nullViolation(name);
      return [stored.name, text] as const;
    });
    const last = this.partition;
    this.partition = last && entries.every(([name, text]) => last[name] === text) ? last : Object.fromEntries(entries);
    return this.partition;
  }
}

function rowsOfKinds(kinds: Int32Array, start: number, end: number, first: number, last: number): Int32Array {
  const rows = new Int32Array(end - start);
  let count = 0;
  for (let row = start; row < end; row++) if (kinds[row] >= first && kinds[row] <= last) rows[count++] = row;
  return rows.subarray(0, count);
}
