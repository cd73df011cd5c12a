import type { Batch } from '../../../columns/column.ts';
import { columnReader } from '../../../columns/column-reader.ts';
import { ByteWriter } from '../../../types/byte-writer.ts';
import type { Field } from '../../../types/data-type.ts';
import type { FileWriter, FormatContext } from '../../format.ts';
import { SPARK_VERSION, SparkKey } from '../../spark-files/keys.ts';
import type { WritableFile } from '../../storage.ts';
import { type Compression, compressionOf } from '../codecs/compress.ts';
import { MAGIC } from '../metadata/constants.ts';
import { sparkSchemaJson } from '../metadata/spark-schema.ts';
import { ChunkWriter } from './chunk-writer.ts';
import { FileLayout } from './shredding.ts';
import { binary, i32, i64, list, struct, type Thrift, union } from './thrift-writer.ts';

/** A row group is what one worker reads by itself, so they are kept small. */
const ROW_GROUP_ROWS = 131_072;
const ROW_GROUP_BYTES = 64 * 2 ** 20;
const ROWS_BETWEEN_SIZE_CHECKS = 1024;
const TYPE_DEFINED_ORDER = 1;

export async function createParquetWriter(
  path: string,
  schema: readonly Field[],
  context: FormatContext,
): Promise<FileWriter> {
  const layout = new FileLayout(schema);
  const compression = compressionOf(context);
  return new ParquetWriter(await context.storage.create(path), schema, layout, compression);
}

/** For bytes that go somewhere other than a file. */
export function parquetWriterTo(target: WritableFile, schema: readonly Field[], compression: Compression): FileWriter {
  return new ParquetWriter(target, schema, new FileLayout(schema), compression);
}

/** Holds one row group in memory at a time. */
class ParquetWriter implements FileWriter {
  private readonly file: WritableFile;
  private readonly schema: readonly Field[];
  private readonly layout: FileLayout;
  private readonly compression: Compression;
  private readonly rowGroups: Thrift[] = [];
  /** Bytes that are not yet in the file, so that a small file takes one write. */
  private readonly pending = new ByteWriter();
  private position = MAGIC.length;
  private chunks: ChunkWriter[];
  private bufferedRows = 0;
  private totalRows = 0;

  constructor(file: WritableFile, schema: readonly Field[], layout: FileLayout, compression: Compression) {
    this.file = file;
    this.schema = schema;
    this.layout = layout;
    this.compression = compression;
    this.chunks = this.emptyChunks();
    this.pending.text(MAGIC);
  }

  async write(batch: Batch): Promise<void> {
    const readers = batch.columns.map((column, index) => columnReader(column, this.schema[index].type));
    for (let start = 0; start < batch.length; ) {
      const end = Math.min(batch.length, start + ROWS_BETWEEN_SIZE_CHECKS, start + ROW_GROUP_ROWS - this.bufferedRows);
      for (const [index, shred] of this.layout.shredders.entries()) {
        if (this.chunks[this.layout.firstLeaves[index]].addRows(batch.columns[index], start, end)) continue;
        for (let row = start; row < end; row++) shred(readers[index](row), 0, this.chunks);
      }
      this.bufferedRows += end - start;
      start = end;
      const bufferedBytes = this.chunks.reduce((sum, chunk) => sum + chunk.bufferedBytes, 0);
      if (this.bufferedRows < ROW_GROUP_ROWS && bufferedBytes < ROW_GROUP_BYTES) continue;
      this.finishRowGroup();
      await this.flush();
    }
  }

  async close(): Promise<void> {
    try {
      if (this.bufferedRows > 0) this.finishRowGroup();
      const footerStart = this.pending.length;
      this.footer().write(this.pending);
      this.pending.int32(this.pending.length - footerStart);
      this.pending.text(MAGIC);
      await this.flush();
    } finally {
      await this.file.close();
    }
  }

  private emptyChunks(): ChunkWriter[] {
    return this.layout.leaves.map((leaf) => new ChunkWriter(leaf, this.compression));
  }

  private finishRowGroup(): void {
    const start = this.position;
    const columns: Thrift[] = [];
    let uncompressedSize = 0;
    for (const writer of this.chunks) {
      const chunk = writer.finish(this.position);
      for (const page of chunk.pages) this.pending.bytes(page);
      columns.push(chunk.metadata);
      this.position += chunk.size;
      uncompressedSize += chunk.uncompressedSize;
    }
    const placement = { 5: i64(start), 6: i64(this.position - start) };
    this.rowGroups.push(
      struct({ 1: list(columns), 2: i64(uncompressedSize), 3: i64(this.bufferedRows), ...placement }),
    );
    this.totalRows += this.bufferedRows;
    this.bufferedRows = 0;
    this.chunks = this.emptyChunks();
  }

  private async flush(): Promise<void> {
    await this.file.append(this.pending.view());
    this.pending.length = 0;
  }

  private footer(): Thrift {
    const properties = { [SparkKey.version]: SPARK_VERSION, [SparkKey.schema]: sparkSchemaJson(this.schema) };
    return struct({
      1: i32(1),
      2: list(this.layout.elements),
      3: i64(this.totalRows),
      4: list(this.rowGroups),
      5: list(Object.entries(properties).map(([key, value]) => struct({ 1: binary(key), 2: binary(value) }))),
      // Java's reader trusts statistics only from a writer that it can parse as a name, a version and a build.
      6: binary('firesteel version 1.0.0 (build 1)'),
      7: list(this.layout.leaves.map(() => union(TYPE_DEFINED_ORDER))),
    });
  }
}
