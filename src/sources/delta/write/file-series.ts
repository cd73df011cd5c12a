import { randomUUID } from 'node:crypto';
import { heapAllocator } from '../../../columns/allocator.ts';
import type { Batch } from '../../../columns/column.ts';
import { gatherBatch, rowRange } from '../../../columns/gather.ts';
import type { Field } from '../../../types/data-type.ts';
import type { FileWriter, FormatContext } from '../../format.ts';
import { partitionStep } from '../../listing/partitions.ts';
import { compressionOf } from '../../parquet/codecs/compress.ts';
import { createParquetWriter } from '../../parquet/write/file-writer.ts';
import type { WritableFile } from '../../storage.ts';
import type { AddFile, PartitionTexts } from '../log/actions.ts';
import { CHANGES_FOLDER, relativeUri } from '../log/locations.ts';
import type { TableState } from '../log/snapshot.ts';
import { CHANGE_TYPE } from '../read/change-feed.ts';
import { layoutOf } from '../table/layout.ts';
import { targetFileSize } from '../table/properties.ts';
import { statisticsOfFile } from './file-statistics.ts';

interface OpenFile {
  /** Relative to the table. */
  readonly name: string;
  readonly partitionValues: PartitionTexts;
  readonly writer: FileWriter;
  readonly written: { rows: number; bytes: number };
}

/**
 * Writes rows to new files of a table, one file at a time, straight to where they will stay: no reader looks at a file
 * before the log names it. A file ends with its partition, or when it is full.
 */
export class FileSeries {
  private readonly table: TableState;
  private readonly holdsChanges: boolean;
  private readonly context: FormatContext;
  private readonly maxRows: number;
  private readonly writeId = randomUUID();
  private readonly paths: string[] = [];
  private readonly files: AddFile[] = [];
  private open: OpenFile | undefined;

  /** The rows of change files end with a column that names the change. */
  constructor(table: TableState, contents: 'data' | 'changes', context: FormatContext) {
    this.table = table;
    this.holdsChanges = contents === 'changes';
    this.context = context;
    const maxRows = Number(
      context.options.maxrecordsperfile ?? context.env.settings['spark.sql.files.maxRecordsPerFile'],
    );
    this.maxRows = maxRows >= 1 ? Math.floor(maxRows) : Number.POSITIVE_INFINITY;
  }

  /** Rows of one partition come with the same object for its values. */
  async write(rows: Batch, partitionValues: PartitionTexts): Promise<void> {
    for (let start = 0; start < rows.length; ) {
      if (this.open?.partitionValues !== partitionValues) await this.finishFile();
      this.open ??= await this.startFile(partitionValues);
      const { writer, written } = this.open;
      const count = Math.min(rows.length - start, this.maxRows - written.rows);
      await writer.write(
        count === rows.length ? rows : gatherBatch(rows, rowRange(start, start + count), heapAllocator),
      );
      written.rows += count;
      start += count;
      if (written.rows === this.maxRows || written.bytes >= targetFileSize(this.table.metadata))
        await this.finishFile();
    }
  }

  /** Afterwards the files outlast a power cut. */
  async finish(): Promise<readonly AddFile[]> {
    await this.finishFile();
    const { root } = this.table;
    const folders = new Set<string>();
    for (const path of this.paths) {
      for (let end = root.length; end > 0; end = path.indexOf('/', end + 1)) folders.add(path.slice(0, end));
    }
    for (const folder of folders) await this.context.storage.syncFolder(folder);
    return this.files;
  }

  /** The failure that led here is the one to report, and VACUUM removes what stays. */
  async discard(): Promise<void> {
    await this.open?.writer.close().catch(() => {});
    for (const path of this.paths) await this.context.storage.remove(path).catch(() => {});
  }

  private async startFile(partitionValues: PartitionTexts): Promise<OpenFile> {
    const { context, table, holdsChanges } = this;
    const { dataColumns, partitionColumns } = layoutOf(table);
    const folders = partitionColumns.map(({ stored }) => partitionStep(stored.name, partitionValues[stored.name]));
    const stem = `${holdsChanges ? 'cdc' : 'part'}-${String(this.paths.length).padStart(5, '0')}-${this.writeId}`;
    const fileName = `${stem}-c000${compressionOf(context).suffix}.parquet`;
    const name = [...(holdsChanges ? [CHANGES_FOLDER] : []), ...folders, fileName].join('/');
    const schema: Field[] = [...dataColumns.map(({ stored }) => stored), ...(holdsChanges ? [CHANGE_TYPE] : [])];
    const written = { rows: 0, bytes: 0 };
    const create = async (path: string): Promise<WritableFile> => counting(await context.storage.create(path), written);
    const path = `${table.root}/${name}`;
    this.paths.push(path);
    const writer = await createParquetWriter(path, schema, { ...context, storage: { ...context.storage, create } });
    return { name, partitionValues, writer, written };
  }

  private async finishFile(): Promise<void> {
    if (this.open === undefined) return;
    const { name, partitionValues, writer, written } = this.open;
    this.open = undefined;
    await writer.close();
    const file = { path: `${this.table.root}/${name}`, size: written.bytes, modified: Date.now(), partitionValues: [] };
    const stats = this.holdsChanges ? undefined : await statisticsOfFile(file, this.table, this.context);
    const { size, modified: modificationTime } = file;
    this.files.push({ path: relativeUri(name), partitionValues, size, modificationTime, dataChange: true, stats });
  }
}

function counting(file: WritableFile, written: { bytes: number }): WritableFile {
  return {
    append: (bytes) => {
      written.bytes += bytes.length;
      return file.append(bytes);
    },
    close: () => file.close(),
  };
}
