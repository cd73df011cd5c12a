import { expectData } from '../read-errors.ts';
import { checkInflatedSize } from './limit.ts';

export async function inflateXz(source: Uint8Array, limit: number): Promise<Uint8Array> {
  const { XzReadableStream } = (await import('xz-decompress')).default;
  const pieces: Uint8Array[] = [];
  let size = 0;
  let emptyPieces = 0;
  for await (const piece of new XzReadableStream(new Blob([new Uint8Array(source)]).stream())) {
    // Where its input ends too soon, the library gives empty pieces without end.
    if (piece.length === 0) expectData(++emptyPieces <= 2 + source.length / 1024, 'its xz data ends too soon');
    size += piece.length;
    checkInflatedSize(size, limit);
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}
