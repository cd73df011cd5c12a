import * as arrow from 'apache-arrow';
import { sqlField } from '../../columns/arrow/arrow-types.ts';
import { columnFromArrow } from '../../columns/arrow/index.ts';
import type { Batch } from '../../columns/column.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type { DataFile } from '../../plan/file-set.ts';
import type { Field } from '../../types/data-type.ts';
import { sameType, typeSql } from '../../types/type-names.ts';
import { decodeQueued } from '../codecs/chunk-queue.ts';
import { inflateLz4Frame } from '../codecs/lz4-frame.ts';
import { inflateZstd } from '../codecs/zstd.ts';
import { constantColumn } from '../constant-column.ts';
import type { FileFormat, FormatContext, ReadRequest } from '../format.ts';
import { asDamage, expectData, failedRead } from '../read-errors.ts';
import { schemaOfFiles } from '../spark-files/merge-schemas.ts';
import { checkLengths } from './check-lengths.ts';
import { checkedMessages } from './messages.ts';
import { streamOfFile } from './stream-of-file.ts';

const BATCH_ROWS = 8192;
const USUAL_ROW_BYTES = 64;
const MAX_BUFFER_BYTES = 2 ** 30;
const FAULT = 'its Arrow data is not valid';

arrow.compressionRegistry.set(arrow.CompressionType.LZ4_FRAME, {
  decode: (bytes) => new Uint8Array(inflateLz4Frame(bytes, MAX_BUFFER_BYTES)),
});
arrow.compressionRegistry.set(arrow.CompressionType.ZSTD, {
  decode: (bytes) => new Uint8Array(inflateZstd(bytes, MAX_BUFFER_BYTES)),
});

/** Arrow's IPC files, also called Feather, and its streams. A file is read from start to end on one thread. */
export const arrowFormat: FileFormat = {
  inferSchema: (files, context) => schemaOfFiles('arrow', files, context, (file) => storedFields(file, context)),
  statistics: async (files) => ({ rowCount: files.reduce((sum, file) => sum + estimateRows(file), 0), columns: [] }),
  split: async (file) => [{ file, start: 0, estimatedRows: estimateRows(file) }],
  createReader: (request) => ({ read: ({ file }) => readFile(file, request), close: () => {} }),
  readsColumnsApart: () => true,
};

function estimateRows({ size }: DataFile): number {
  return Math.ceil(size / USUAL_ROW_BYTES);
}

async function* recordBatches(file: DataFile, { storage }: FormatContext): AsyncIterable<arrow.RecordBatch> {
  const messages = decodeQueued(streamOfFile(file, storage), checkedMessages)[Symbol.asyncIterator]();
  try {
    const reader = await arrow.RecordBatchReader.from({ [Symbol.asyncIterator]: () => messages });
    await reader.open();
    expectData(Boolean(reader.schema), 'it has no Arrow schema');
    // A stream without rows gives one empty batch, for its schema.
    yield* reader;
  } finally {
    await messages.return?.();
  }
}

async function storedFields(file: DataFile, context: FormatContext): Promise<Field[]> {
  try {
    for await (const { schema } of recordBatches(file, context)) return schema.fields.map(sqlField);
    return [];
  } catch (thrown) {
    throw failedRead(file.path, asDamage(thrown, FAULT));
  }
}

async function* readFile(file: DataFile, request: ReadRequest): AsyncIterable<Batch> {
  const fields = request.ordinals.map((ordinal) => request.schema[ordinal]);
  let rowCount = 0;
  try {
    for await (const record of recordBatches(file, request)) {
      if (record.numRows === 0) continue;
      checkLengths(record.data);
      const vectors = fields.map((field) => vectorFor(field, record, request.env.caseSensitive));
      for (let start = 0; start < record.numRows; start += BATCH_ROWS) {
        const length = Math.min(BATCH_ROWS, record.numRows - start);
        const columns = vectors.map((vector, index) => {
          const { type } = fields[index];
          return vector
            ? columnFromArrow(vector.slice(start, start + length), type)
            : constantColumn(null, type)(length);
        });
        yield { length, columns };
        rowCount += length;
      }
    }
  } catch (thrown) {
    throw failedRead(file.path, asDamage(thrown, FAULT), `the part from row ${rowCount + 1}`);
  }
}

/** Gives nothing for a column that the file lacks. */
function vectorFor({ name, type }: Field, record: arrow.RecordBatch, caseSensitive: boolean): arrow.Vector | undefined {
  const fold = (text: string): string => (caseSensitive ? text : text.toLowerCase());
  const index = record.schema.fields.findIndex((field) => fold(field.name) === fold(name));
  if (index < 0) return undefined;
  const stored = sqlField(record.schema.fields[index]).type;
  if (sameType(stored, type)) return new arrow.Vector([record.data.children[index]]);
  throw new SqlError(
    'DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION',
    `Its column ${name} is ${typeSql(stored)}, not ${typeSql(type)}.`,
  );
}
