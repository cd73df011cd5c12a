import { randomBytes } from 'node:crypto';
import type { Batch } from '../../columns/column.ts';
import { columnReader } from '../../columns/column-reader.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { AvroOutput } from '../../functions/avro/codec/binary.ts';
import { defaultAvroSchema } from '../../functions/avro/codec/default-schema.ts';
import { type AvroEncoder, avroEncoder } from '../../functions/avro/codec/encoder.ts';
import { parseAvroSchema } from '../../functions/avro/codec/schema.ts';
import { childTypes, type DataType, type Field, structType } from '../../types/data-type.ts';
import { quoteIdentifier } from '../../types/type-names.ts';
import { encodeUtf8 } from '../../types/utf8.ts';
import type { FileWriter, FormatContext } from '../format.ts';
import { SPARK_VERSION, SparkKey } from '../spark-files/keys.ts';
import type { WritableFile } from '../storage.ts';
import { type WriterCodec, writerCodec } from './codecs.ts';
import { HeaderKey, MAGIC, MARK_BYTES } from './header.ts';

const BLOCK_BYTES = 64 * 1024;
const BLOCK_ROWS = 65_536;
const FLUSH_BYTES = 2 ** 20;
const VALID_NAME = /^[\p{L}_][\p{L}\p{Nd}_]*$/u;

export async function createAvroWriter(
  path: string,
  schema: readonly Field[],
  context: FormatContext,
): Promise<FileWriter> {
  const rowType = structType(schema);
  checkNames(rowType);
  const json = defaultAvroSchema(rowType, { isNullable: false });
  const encode = avroEncoder(rowType, parseAvroSchema(json));
  const codec = writerCodec(context);
  const writer = new AvroWriter(await context.storage.create(path), schema, encode, codec);
  writer.writeHeader({ [HeaderKey.schema]: json, [HeaderKey.codec]: codec.name, [SparkKey.version]: SPARK_VERSION });
  return writer;
}

/** Other readers refuse a whole file for one such name. */
function checkNames(type: DataType): void {
  const refused = type.kind === 'struct' ? type.fields.find(({ name }) => !VALID_NAME.test(name)) : undefined;
  if (refused !== undefined) {
    throw new SqlError('INVALID_COLUMN_NAME_AS_PATH', `Avro cannot name a field ${quoteIdentifier(refused.name)}.`, {
      hint: 'Give it an alias of letters, digits and underscores.',
    });
  }
  for (const child of childTypes(type)) checkNames(child);
}

class AvroWriter implements FileWriter {
  private readonly file: WritableFile;
  private readonly schema: readonly Field[];
  private readonly encode: AvroEncoder;
  private readonly codec: WriterCodec;
  private readonly mark = randomBytes(MARK_BYTES);
  /** Bytes that are not yet in the file, so that a small file takes one write. */
  private readonly pending = new AvroOutput();
  private readonly block = new AvroOutput();
  private blockRows = 0;

  constructor(file: WritableFile, schema: readonly Field[], encode: AvroEncoder, codec: WriterCodec) {
    this.file = file;
    this.schema = schema;
    this.encode = encode;
    this.codec = codec;
  }

  writeHeader(properties: Readonly<Record<string, string>>): void {
    this.pending.text(MAGIC);
    this.pending.items(Object.entries(properties), (output, [key, value]) =>
      output.sized(encodeUtf8(key)).sized(encodeUtf8(value)),
    );
    this.pending.bytes(this.mark);
  }

  async write(batch: Batch): Promise<void> {
    const readers = batch.columns.map((column, index) => columnReader(column, this.schema[index].type));
    for (let index = 0; index < batch.length; index++) {
      const row = readers.map((read) => read(index));
      this.encode(this.block, row);
      if (++this.blockRows === BLOCK_ROWS || this.block.length >= BLOCK_BYTES) this.finishBlock();
      if (this.pending.length >= FLUSH_BYTES) await this.flush();
    }
  }

  async close(): Promise<void> {
    try {
      if (this.blockRows > 0) this.finishBlock();
      await this.flush();
    } finally {
      await this.file.close();
    }
  }

  private finishBlock(): void {
    this.pending.long(this.blockRows).sized(this.codec.compress(this.block.view())).bytes(this.mark);
    this.block.length = 0;
    this.blockRows = 0;
  }

  private async flush(): Promise<void> {
    await this.file.append(this.pending.view());
    this.pending.length = 0;
  }
}
