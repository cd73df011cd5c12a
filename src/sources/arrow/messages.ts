import { DictionaryBatch } from 'apache-arrow/fb/dictionary-batch';
import type { Field } from 'apache-arrow/fb/field';
import { Message } from 'apache-arrow/fb/message';
import { MessageHeader } from 'apache-arrow/fb/message-header';
import { RecordBatch } from 'apache-arrow/fb/record-batch';
import { Schema } from 'apache-arrow/fb/schema';
import { Type } from 'apache-arrow/fb/type';
import { ByteBuffer } from 'flatbuffers';
import { notImplemented } from '../../errors/sql-error.ts';
import type { ChunkQueue } from '../codecs/chunk-queue.ts';
import { expectData } from '../read-errors.ts';

const CONTINUATION = 0xffffffff;
const MAX_MESSAGE_BYTES = 2 ** 31;
const FAULT = 'a message of its Arrow data is not valid';

/** Counts off the entries of a message's lists, of which there cannot be more than it has bytes. */
type Spend = (entries: number) => void;

/** The messages of a stream. The library believes the lengths of their lists, so those are checked first. */
export async function* checkedMessages(queue: ChunkQueue): AsyncIterable<Uint8Array> {
  while (await queue.has(1)) {
    let prefix = await queue.take(4);
    if (prefix.readUInt32LE() === CONTINUATION) prefix = await queue.take(4);
    if (prefix.readUInt32LE() === 0) return;
    expectData(prefix.readUInt32LE() < MAX_MESSAGE_BYTES, FAULT);
    const metadata = await queue.take(prefix.readUInt32LE());
    // A copy is aligned, as the typed arrays over it must be.
    const body = new Uint8Array(await queue.take(checkedBodyLength(metadata)));
    yield Buffer.concat([prefix, metadata]);
    if (body.length > 0) yield body;
  }
}

export function spending({ length }: Uint8Array): Spend {
  let budget = length;
  return (entries) => {
    budget -= entries;
    expectData(entries >= 0 && budget >= 0, FAULT);
  };
}

export function checkSchema(schema: Schema | null, spend: Spend): void {
  expectData(schema !== null, FAULT);
  spend(schema.customMetadataLength());
  checkFields(schema.fieldsLength(), (index) => schema.fields(index), spend);
}

function checkedBodyLength(metadata: Uint8Array): number {
  const spend = spending(metadata);
  const message = Message.getRootAsMessage(new ByteBuffer(metadata));
  spend(message.customMetadataLength());
  if (message.headerType() === MessageHeader.Schema) {
    checkSchema(message.header(new Schema()), spend);
  } else {
    const batch = recordBatchOf(message);
    expectData(batch !== null, FAULT);
    for (const length of [batch.nodesLength(), batch.buffersLength(), batch.variadicBufferCountsLength()])
      spend(length);
  }
  const bodyLength = Number(message.bodyLength());
  expectData(bodyLength >= 0 && bodyLength < MAX_MESSAGE_BYTES, FAULT);
  return bodyLength;
}

function recordBatchOf(message: Message): RecordBatch | null {
  if (message.headerType() === MessageHeader.RecordBatch) return message.header(new RecordBatch());
  return message.headerType() === MessageHeader.DictionaryBatch ? message.header(new DictionaryBatch()).data() : null;
}

function checkFields(count: number, fieldAt: (index: number) => Field | null, spend: Spend): void {
  spend(count);
  for (let index = 0; index < count; index++) {
    const field = fieldAt(index);
    expectData(field !== null, FAULT);
    if (field.typeType() === Type.Union) throw notImplemented("Arrow's unions");
    spend(field.customMetadataLength());
    checkFields(field.childrenLength(), (child) => field.children(child), spend);
  }
}
