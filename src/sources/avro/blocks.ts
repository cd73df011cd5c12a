import { AvroInput } from '../../functions/avro/codec/binary.ts';
import { EndOfData } from '../codecs/byte-cursor.ts';
import { readRange } from '../file-access.ts';
import { expectData } from '../read-errors.ts';
import type { ReadableFile } from '../storage.ts';
import { MAX_BLOCK_BYTES } from './codecs.ts';
import { BLOCK_HEADER_BYTES, MARK_BYTES } from './header.ts';

const WINDOW_BYTES = 256 * 1024;

export interface Block {
  readonly rowCount: number;
  readonly stored: Uint8Array;
  /** Where the mark that follows it starts. */
  readonly end: number;
}

/** Finds and reads the blocks of a file, many small ones with one read. */
export class BlockFile {
  private readonly file: ReadableFile;
  private readonly size: number;
  private readonly mark: Buffer;
  private window: Uint8Array = new Uint8Array(0);
  private windowStart = 0;

  constructor(file: ReadableFile, size: number, mark: Uint8Array) {
    this.file = file;
    this.size = size;
    this.mark = Buffer.from(mark);
  }

  /** Where the first mark that starts in this range is, or else the range's end. */
  async findMark(start: number, end: number): Promise<number> {
    for (let at = start; at < end; at += WINDOW_BYTES) {
      const bytes = await this.read(at, Math.min(this.size, at + WINDOW_BYTES + MARK_BYTES));
      const found = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).indexOf(this.mark);
      if (found >= 0) return Math.min(at + found, end);
    }
    return end;
  }

  async readBlock(start: number): Promise<Block> {
    const header = new AvroInput(await this.read(start, Math.min(this.size, start + BLOCK_HEADER_BYTES)));
    const rowCount = header.int();
    const length = header.int();
    expectData(rowCount >= 0 && length >= 0 && length <= MAX_BLOCK_BYTES, 'it has an impossible length');
    const end = start + header.position + length;
    if (end + MARK_BYTES > this.size) throw new EndOfData();
    const bytes = await this.read(end - length, end + MARK_BYTES);
    expectData(this.mark.equals(bytes.subarray(length)), 'it does not end with the sync mark');
    return { rowCount, stored: bytes.subarray(0, length), end };
  }

  private async read(start: number, end: number): Promise<Uint8Array> {
    if (start < this.windowStart || end > this.windowStart + this.window.length) {
      this.window = await readRange(this.file, start, Math.min(this.size, Math.max(end, start + WINDOW_BYTES)));
      this.windowStart = start;
    }
    return this.window.subarray(start - this.windowStart, end - this.windowStart);
  }
}
