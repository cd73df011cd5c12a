import { SqlError } from '../../errors/sql-error.ts';
import { failedRead, MalformedRecord } from '../read-errors.ts';
import type { Storage } from '../storage.ts';
import { type Framing, lineFraming, recordBlocks } from './blocks.ts';
import { LineCursor } from './lines.ts';
import type { TextSplit } from './text-splits.ts';

/**
 * The error for a failure in the block that starts `blockOffset` bytes into a split. Lines are counted only now, by
 * reading the file again, since a split does not know how many come before it.
 */
export async function failedAtLine(
  thrown: unknown,
  split: TextSplit,
  blockOffset: number,
  { encoding }: Framing,
  storage: Storage,
): Promise<SqlError> {
  const { path } = split.file;
  if (thrown instanceof SqlError && !(thrown instanceof MalformedRecord)) return failedRead(path, thrown);
  const blocksOf = (piece: TextSplit): AsyncIterable<Buffer> => recordBlocks(piece, lineFraming(encoding), storage);
  const offset = blockOffset + (thrown instanceof MalformedRecord ? thrown.offset : 0);
  try {
    const before = split.start === 0 ? 0 : await countLineEnds(blocksOf({ ...split, start: 0, end: split.start }));
    const line = 1 + before + (offset === 0 ? 0 : await countLineEnds(blocksOf(split), offset));
    return failedRead(path, thrown, thrown instanceof MalformedRecord ? `line ${line}` : `the part from line ${line}`);
  } catch {
    return failedRead(path, thrown);
  }
}

async function countLineEnds(blocks: AsyncIterable<Buffer>, limit = Number.POSITIVE_INFINITY): Promise<number> {
  let count = 0;
  let remaining = limit;
  for await (const block of blocks) {
    const lines = new LineCursor(block, undefined);
    while (lines.next() && lines.end < Math.min(remaining, block.length)) count++;
    remaining -= block.length;
    if (remaining <= 0) break;
  }
  return count;
}
