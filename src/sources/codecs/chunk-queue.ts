import { EndOfData } from './byte-cursor.ts';

/** Takes pieces of any size from a stream of chunks. It holds only bytes that have arrived, whatever is asked for. */
export class ChunkQueue {
  /** What has arrived and is not yet taken. */
  bytes: Buffer = Buffer.alloc(0);
  private readonly chunks: AsyncIterator<Buffer>;

  constructor(chunks: AsyncIterator<Buffer>) {
    this.chunks = chunks;
  }

  /** Waits for so many bytes. Returns false if the stream ends first. */
  async has(count: number): Promise<boolean> {
    const pieces = [this.bytes];
    for (let length = this.bytes.length; length < count; ) {
      const next = await this.chunks.next();
      if (next.done) break;
      pieces.push(next.value);
      length += next.value.length;
    }
    if (pieces.length > 1) this.bytes = Buffer.concat(pieces);
    return this.bytes.length >= count;
  }

  async take(count: number): Promise<Buffer> {
    if (!(await this.has(count))) throw new EndOfData();
    const taken = this.bytes.subarray(0, count);
    this.bytes = this.bytes.subarray(count);
    return taken;
  }
}

/** Runs a decoder over a stream, and closes the stream however the decoder ends. */
export async function* decodeQueued<T>(
  chunks: AsyncIterable<Buffer>,
  decode: (queue: ChunkQueue) => AsyncIterable<T>,
): AsyncIterable<T> {
  const iterator = chunks[Symbol.asyncIterator]();
  try {
    yield* decode(new ChunkQueue(iterator));
  } finally {
    await iterator.return?.();
  }
}
