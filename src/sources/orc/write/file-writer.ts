import type { Batch } from '../../../columns/column.ts';
import { columnReader } from '../../../columns/column-reader.ts';
import { ByteWriter } from '../../../types/byte-writer.ts';
import type { Field } from '../../../types/data-type.ts';
import type { Row, Value } from '../../../types/value.ts';
import type { FileWriter, FormatContext } from '../../format.ts';
import type { WritableFile } from '../../storage.ts';
import { DEFAULT_CHUNK_SIZE, type WriterCodec, writeChunks, writerCodec } from '../compression.ts';
import {
  Encoding,
  EncodingField,
  FooterField,
  MAGIC,
  MetadataField,
  PostscriptField,
  PROLEPTIC_CALENDAR,
  StreamField,
  StripeField,
  StripeFooterField,
  StripeStatisticsField,
} from '../metadata/constants.ts';
import { encodeMessage, type MessageFields } from '../metadata/protobuf.ts';
import { type TypeNode, withDescendants } from '../metadata/type-tree.ts';
import { type EncodedColumn, encodeColumn } from './column-encoding.ts';
import { combine, encodeStatistics, type Summary, summarize } from './statistics.ts';
import { encodeType, rootNodeOf } from './types.ts';

/** A stripe is what one worker reads by itself, so they are kept small. */
const STRIPE_ROWS = 131_072;
const STRIPE_BYTES = 32 * 2 ** 20;
const BYTES_PER_VALUE = 8;
const FILE_VERSION = [0, 12];
/** Tells readers which faults of early writers they need not allow for: this one has timestamp bounds in UTC. */
const WRITER_VERSION = 6;

export async function createOrcWriter(
  path: string,
  schema: readonly Field[],
  context: FormatContext,
): Promise<FileWriter> {
  const root = rootNodeOf(schema);
  const codec = writerCodec(context);
  return new OrcWriter(await context.storage.create(path), root, codec);
}

/** Holds one stripe in memory at a time. */
class OrcWriter implements FileWriter {
  private readonly file: WritableFile;
  private readonly root: TypeNode;
  private readonly codec: WriterCodec;
  /** Bytes that are not yet in the file, so that a small file takes one write. */
  private readonly pending = new ByteWriter();
  private readonly stripes: Uint8Array[] = [];
  private readonly stripeStatistics: Uint8Array[] = [];
  private totals: Summary[];
  private rows: Row[] = [];
  private bufferedBytes = 0;
  private position = MAGIC.length;

  constructor(file: WritableFile, root: TypeNode, codec: WriterCodec) {
    this.file = file;
    this.root = root;
    this.codec = codec;
    this.totals = withDescendants(root).map((node) => summarize(node, [], false));
    this.pending.text(MAGIC);
  }

  async write(batch: Batch): Promise<void> {
    const readers = batch.columns.map((column, index) => columnReader(column, this.root.children[index].type));
    for (let index = 0; index < batch.length; index++) {
      const row = readers.map((read) => read(index));
      this.rows.push(row);
      this.bufferedBytes += roughSize(row);
      if (this.rows.length < STRIPE_ROWS && this.bufferedBytes < STRIPE_BYTES) continue;
      this.finishStripe();
      await this.flush();
    }
  }

  async close(): Promise<void> {
    try {
      if (this.rows.length > 0) this.finishStripe();
      this.writeTail();
      await this.flush();
    } finally {
      await this.file.close();
    }
  }

  private finishStripe(): void {
    const columns = encodeColumn(this.root, this.rows);
    const start = this.pending.length;
    const streams = columns.flatMap((column) => this.writeStreams(column));
    const dataLength = this.pending.length - start;
    const footerLength = this.writeMessage({
      [StripeFooterField.streams]: streams,
      [StripeFooterField.encodings]: columns.map(encodeEncoding),
      [StripeFooterField.timeZone]: 'UTC',
    });
    this.stripes.push(
      encodeMessage({
        [StripeField.offset]: this.position,
        [StripeField.indexLength]: 0,
        [StripeField.dataLength]: dataLength,
        [StripeField.footerLength]: footerLength,
        [StripeField.rowCount]: this.rows.length,
      }),
    );
    const statistics = columns.map(({ summary }) => encodeStatistics(summary));
    this.stripeStatistics.push(encodeMessage({ [StripeStatisticsField.columns]: statistics }));
    this.totals = this.totals.map((total, id) => combine(total, columns[id].summary));
    this.position += dataLength + footerLength;
    this.rows = [];
    this.bufferedBytes = 0;
  }

  /** Returns their entries for the stripe's footer. */
  private writeStreams({ streams, summary }: EncodedColumn): Uint8Array[] {
    return Object.entries(streams).map(([kind, bytes]) =>
      encodeMessage({
        [StreamField.kind]: Number(kind),
        [StreamField.column]: summary.node.id,
        [StreamField.length]: writeChunks(this.pending, bytes, this.codec),
      }),
    );
  }

  private writeTail(): void {
    const metadataLength = this.writeMessage({ [MetadataField.stripes]: this.stripeStatistics });
    const footerLength = this.writeMessage({
      [FooterField.headerLength]: MAGIC.length,
      [FooterField.contentLength]: this.position,
      [FooterField.stripes]: this.stripes,
      [FooterField.types]: withDescendants(this.root).map(encodeType),
      [FooterField.rowCount]: this.totals[0].valueCount,
      [FooterField.statistics]: this.totals.map(encodeStatistics),
      [FooterField.rowIndexStride]: 0,
      [FooterField.calendar]: PROLEPTIC_CALENDAR,
      [FooterField.software]: 'Firesteel',
    });
    const postscript = encodeMessage({
      [PostscriptField.footerLength]: footerLength,
      [PostscriptField.codec]: this.codec.codec,
      [PostscriptField.chunkSize]: DEFAULT_CHUNK_SIZE,
      [PostscriptField.version]: FILE_VERSION,
      [PostscriptField.metadataLength]: metadataLength,
      [PostscriptField.writerVersion]: WRITER_VERSION,
      [PostscriptField.magic]: MAGIC,
    });
    this.pending.bytes(postscript).byte(postscript.length);
  }

  private writeMessage(fields: MessageFields): number {
    return writeChunks(this.pending, encodeMessage(fields), this.codec);
  }

  private async flush(): Promise<void> {
    await this.file.append(this.pending.view());
    this.pending.length = 0;
  }
}

function encodeEncoding({ dictionarySize }: EncodedColumn): Uint8Array {
  const kind = dictionarySize === undefined ? Encoding.direct : Encoding.dictionary;
  return encodeMessage({ [EncodingField.kind]: kind, [EncodingField.dictionarySize]: dictionarySize });
}

function roughSize(value: Value): number {
  if (typeof value === 'string' || value instanceof Uint8Array) return BYTES_PER_VALUE + value.length;
  if (!Array.isArray(value)) return BYTES_PER_VALUE;
  return value.reduce((size: number, part: Value) => size + roughSize(part), BYTES_PER_VALUE);
}
