import { Message } from 'apache-arrow';
import { Footer as StoredFooter } from 'apache-arrow/fb/footer';
import { Footer } from 'apache-arrow/ipc/metadata/file';
import { ByteBuffer } from 'flatbuffers';
import type { DataFile } from '../../plan/file-set.ts';
import { readRange, withFile } from '../file-access.ts';
import { expectData } from '../read-errors.ts';
import { rangeChunks } from '../records/file-chunks.ts';
import type { ReadableFile, Storage } from '../storage.ts';
import { checkSchema, spending } from './messages.ts';

const MAGIC = 'ARROW1';
/** The length of the footer, and the magic again. */
const TAIL_BYTES = 4 + MAGIC.length;
const FAULT = 'its Arrow footer is not valid';

/** The bytes of a stream as they are, or those of a file's schema and blocks in the order of a stream. */
export async function* streamOfFile({ path, size }: DataFile, storage: Storage): AsyncIterable<Buffer> {
  const footer = await withFile(storage, path, (file) => readFooter(file, size));
  if (footer === undefined) return yield* rangeChunks(path, 0, size, storage);
  const schema = Message.encode(Message.from(footer.schema));
  const prefix = Buffer.alloc(4);
  prefix.writeUInt32LE(schema.length);
  yield Buffer.concat([prefix, schema]);
  for (const { offset, metaDataLength, bodyLength } of [...footer.dictionaryBatches(), ...footer.recordBatches()]) {
    const end = offset + metaDataLength + bodyLength;
    expectData(offset > 0 && offset < end && end <= size, FAULT);
    yield* rangeChunks(path, offset, end, storage);
  }
}

async function readFooter(file: ReadableFile, size: number): Promise<Footer | undefined> {
  const bytesAt = async (start: number, end: number): Promise<Buffer> => {
    expectData(start >= 0, FAULT);
    return Buffer.from((await readRange(file, start, end)).buffer);
  };
  if ((await bytesAt(0, Math.min(size, MAGIC.length))).toString('latin1') !== MAGIC) return undefined;
  const tail = await bytesAt(size - TAIL_BYTES, size);
  expectData(tail.toString('latin1', 4) === MAGIC, 'it has lost its end');
  const bytes = await bytesAt(size - TAIL_BYTES - tail.readUInt32LE(), size - TAIL_BYTES);
  const stored = StoredFooter.getRootAsFooter(new ByteBuffer(bytes));
  const spend = spending(bytes);
  for (const length of [stored.dictionariesLength(), stored.recordBatchesLength(), stored.customMetadataLength()])
    spend(length);
  checkSchema(stored.schema(), spend);
  return Footer.decode(bytes);
}
