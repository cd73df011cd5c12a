import { MAX_BYTES_PER_UNIT } from '../../types/utf8.ts';
import { ByteSource, NO_BYTES } from './source.ts';

const SMALLEST = 256;
const LARGEST_KEPT = 65_536;

/** Room for one computed string, from offset 0 of `source`. Each string replaces the one before. */
export class Scratch {
  source: ByteSource = NO_BYTES;
  private lastText: string | null = null;
  private lastLength = 0;

  /** Returns the length in bytes. */
  setText(text: string): number {
    if (text === this.lastText) return this.lastLength;
    const isLong = text.length * MAX_BYTES_PER_UNIT > LARGEST_KEPT;
    this.lastLength = this.reserve(isLong ? Buffer.byteLength(text) : text.length * MAX_BYTES_PER_UNIT).write(text, 0);
    this.lastText = isLong ? null : text;
    return this.lastLength;
  }

  setBytes(bytes: Uint8Array): number {
    this.reserve(bytes.length).bytes.set(bytes);
    return bytes.length;
  }

  reserve(length: number): ByteSource {
    this.lastText = null;
    const room = this.source.bytes.length;
    if (length > room || room > LARGEST_KEPT) {
      const roomy = Math.min(Math.max(length * 2, SMALLEST), LARGEST_KEPT);
      this.source = new ByteSource(new Uint8Array(Math.max(length, roomy)));
    }
    return this.source;
  }
}
