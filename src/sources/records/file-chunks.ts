import { setImmediate } from 'node:timers/promises';
import type { DataFile } from '../../plan/file-set.ts';
import { readExactly } from '../file-access.ts';
import type { Storage } from '../storage.ts';
import { CHUNK_BYTES, decompressorFor } from './decompression.ts';

/** The content of a file, decompressed if its name says so. */
export function contentChunks(file: DataFile, storage: Storage): AsyncIterable<Buffer> {
  const stored = rangeChunks(file.path, 0, file.size, storage);
  return decompressorFor(file.path)?.(stored) ?? stored;
}

export async function* rangeChunks(path: string, start: number, end: number, storage: Storage): AsyncIterable<Buffer> {
  const file = await storage.open(path);
  try {
    file.expect?.([{ start, end }]);
    for (let position = start; position < end; position += CHUNK_BYTES) {
      // Local reads never wait, so a long file would keep the thread from its other work.
      if (position > start) await setImmediate();
      const chunk = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, end - position));
      await readExactly(file, chunk, position);
      yield chunk;
    }
  } finally {
    await file.close();
  }
}
