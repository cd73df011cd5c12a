import { checkResultSize } from '../limits/result-size.ts';

/** The same memory, with Node's methods. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** A plain array, since a Buffer shares its memory with others and slices without copying. */
export function joinBytes(...parts: Uint8Array[]): Uint8Array {
  checkResultSize(parts.reduce((size, part) => size + part.length, 0));
  return new Uint8Array(Buffer.concat(parts));
}
