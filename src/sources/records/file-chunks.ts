import { extname } from 'node:path';
import { pipeline } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { createGunzip } from 'node:zlib';
import { notImplemented } from '../../errors/sql-error.ts';
import type { DataFile } from '../../plan/file-set.ts';
import { readExactly } from '../file-access.ts';
import type { Storage } from '../storage.ts';

const CHUNK_BYTES = 256 * 1024;
const UNREADABLE_COMPRESSIONS = new Set(['.bz2', '.deflate', '.lz4', '.snappy', '.zst']);

export function isGzipped({ path }: DataFile): boolean {
  const extension = extname(path).toLowerCase();
  if (UNREADABLE_COMPRESSIONS.has(extension)) throw notImplemented(`text files compressed as ${extension}`);
  return extension === '.gz';
}

/** The content of a file, decompressed if its name says so. */
export function contentChunks(file: DataFile, storage: Storage): AsyncIterable<Buffer> {
  const stored = rangeChunks(file.path, 0, file.size, storage);
  // A failure reaches the reader through the stream itself.
  return isGzipped(file) ? pipeline(stored, createGunzip({ chunkSize: CHUNK_BYTES }), () => {}) : stored;
}

export async function* rangeChunks(path: string, start: number, end: number, storage: Storage): AsyncIterable<Buffer> {
  const file = await storage.open(path);
  try {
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
