import { isUtf8 } from 'node:buffer';
import { withFile } from '../file-access.ts';
import { expectData, MalformedRecord } from '../read-errors.ts';
import type { Storage } from '../storage.ts';
import { MIXED_UTF8, toUtf8 } from './encodings.ts';
import { contentChunks, rangeChunks } from './file-chunks.ts';
import { howToSet } from './guess-advice.ts';
import { findLineStart, wholeLinesLength } from './lines.ts';
import type { TextSplit } from './text-splits.ts';

const MAX_RECORD_BYTES = 2 ** 30;

export interface Framing {
  /** Detected where absent. */
  readonly encoding: string | undefined;
  /** The length of the start of `bytes` that is certainly whole records. */
  wholeLength(bytes: Buffer): number;
}

export function lineFraming(encoding: string | undefined, separator?: Buffer): Framing {
  return { encoding, wholeLength: (bytes) => wholeLinesLength(bytes, separator) };
}

export function wholeFileFraming(encoding: string | undefined): Framing {
  return { encoding, wholeLength: () => 0 };
}

/** A split as blocks of UTF-8, each of whole records. */
export async function* recordBlocks(split: TextSplit, framing: Framing, storage: Storage): AsyncIterable<Buffer> {
  let pending: Buffer[] = [];
  let pendingBytes = 0;
  // Looking again only after the bytes have doubled keeps a long record from taking quadratic time.
  let nextLook = 0;
  for await (const chunk of await utf8Chunks(split, framing.encoding, storage)) {
    pending.push(chunk);
    pendingBytes += chunk.length;
    expectData(pendingBytes <= MAX_RECORD_BYTES, 'a record is longer than 1 GB');
    if (pendingBytes < nextLook) continue;
    const bytes = joined(pending);
    const length = framing.wholeLength(bytes);
    if (length > 0) yield bytes.subarray(0, length);
    pending = length < bytes.length ? [bytes.subarray(length)] : [];
    pendingBytes = bytes.length - length;
    nextLook = pendingBytes * 2;
  }
  if (pendingBytes > 0) yield joined(pending);
}

/** With U+FFFD for each invalid sequence, as Java decodes it. Where UTF-8 was a guess, such a sequence disproves it. */
export function wellFormed(block: Buffer, isGuessed: boolean): Buffer {
  if (isUtf8(block)) return block;
  const repaired = Buffer.from(block.toString());
  if (!isGuessed) return repaired;
  const offset = block.findIndex((byte, index) => byte !== repaired[index]);
  const hint = `The encoding was guessed from the start of the data. ${howToSet(`'encoding' = '${MIXED_UTF8}'`)}`;
  throw new MalformedRecord('It is not UTF-8.', offset < 0 ? block.length : offset, hint);
}

async function utf8Chunks(
  split: TextSplit,
  encoding: string | undefined,
  storage: Storage,
): Promise<AsyncIterable<Buffer>> {
  const { path, size } = split.file;
  if (split.start === 0 && split.end === size) return toUtf8(contentChunks(split.file, storage), encoding);
  return withFile(storage, path, async (file) => {
    const start = await findLineStart(file, split.start, split.end);
    const end = start === split.end ? start : await findLineStart(file, split.end, size);
    const chunks = rangeChunks(path, start, end, storage);
    return start === 0 ? toUtf8(chunks, encoding) : chunks;
  });
}

function joined(chunks: readonly Buffer[]): Buffer {
  return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
}
