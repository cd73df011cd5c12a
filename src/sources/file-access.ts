import { expectData } from './read-errors.ts';
import type { ReadableFile, Storage } from './storage.ts';

export async function withFile<T>(storage: Storage, path: string, use: (file: ReadableFile) => Promise<T>): Promise<T> {
  const file = await storage.open(path);
  try {
    return await use(file);
  } finally {
    await file.close();
  }
}

export async function readRange(file: ReadableFile, start: number, end: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(end - start);
  await readExactly(file, bytes, start);
  return bytes;
}

export async function readExactly(file: ReadableFile, target: Uint8Array, position: number): Promise<void> {
  expectData((await file.read(target, position)) === target.length, 'the file has become shorter');
}
