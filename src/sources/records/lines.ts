import { type FormatOptions, invalidOption, textOption } from '../../functions/options/format-options.ts';
import type { ReadableFile } from '../storage.ts';

export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;

const SPACE = 0x20;
const PROBE_BYTES = 4096;

/** The `lineSep` option. Without it, a line ends at \n, \r\n or \r. */
export function lineSeparator(options: FormatOptions): Buffer | undefined {
  const separator = textOption(options, 'lineSep');
  if (separator === '') throw invalidOption('lineSep', 'at least one character');
  return separator === undefined ? undefined : Buffer.from(separator);
}

/** Walks over the lines of a block. */
export class LineCursor {
  start = 0;
  /** Before the line end. */
  end = 0;
  /** Where the next line starts. */
  following = 0;
  private readonly block: Buffer;
  private readonly separator: Buffer | undefined;
  /** The first of each at or after `start`, or the end of the block. */
  private nextFeed = -1;
  private nextReturn = -1;

  constructor(block: Buffer, separator: Buffer | undefined) {
    this.block = block;
    this.separator = separator;
  }

  next(): boolean {
    if (!this.hasNext) return false;
    this.start = this.following;
    if (this.separator) {
      this.end = this.find(this.separator);
      this.following = this.end + this.separator.length;
      return true;
    }
    if (this.nextFeed < this.start) this.nextFeed = this.find(LINE_FEED);
    if (this.nextReturn < this.start) this.nextReturn = this.find(RETURN);
    this.end = Math.min(this.nextFeed, this.nextReturn);
    this.following = this.end + (this.nextFeed === this.end + 1 ? 2 : 1);
    return true;
  }

  /** Does what `next` would without a separator, for a caller that has found the line's end. */
  nextEndingAt(end: number): void {
    const { block } = this;
    this.start = this.following;
    this.end = end;
    this.following = end + (end + 1 < block.length && block[end] === RETURN && block[end + 1] === LINE_FEED ? 2 : 1);
  }

  get hasNext(): boolean {
    return this.following < this.block.length;
  }

  private find(needle: Buffer | number): number {
    const found = this.block.indexOf(needle, this.start);
    return found < 0 ? this.block.length : found;
  }
}

export function isBlank(bytes: Uint8Array, start: number, end: number): boolean {
  let at = start;
  while (at < end && bytes[at] <= SPACE) at++;
  return at === end;
}

/** The length of the part of `bytes` that is certainly whole lines. */
export function wholeLinesLength(bytes: Buffer, separator: Buffer | undefined): number {
  if (separator) {
    const last = bytes.lastIndexOf(separator);
    return last < 0 ? 0 : last + separator.length;
  }
  // A return at the very end may be half of a pair.
  return bytes.lastIndexOf(LINE_FEED) + 1 || bytes.subarray(0, -1).lastIndexOf(RETURN) + 1;
}

/** The first position from `position` at which a line starts, or `limit` if none does before it. */
export async function findLineStart(file: ReadableFile, position: number, limit: number): Promise<number> {
  if (position === 0) return 0;
  const probe = new Uint8Array(PROBE_BYTES);
  for (let base = position - 1; base + 1 < limit; base += PROBE_BYTES - 1) {
    const length = await file.read(probe, base);
    for (let index = 1; index < length; index++) {
      const before = probe[index - 1];
      if (before === LINE_FEED || (before === RETURN && probe[index] !== LINE_FEED))
        return Math.min(limit, base + index);
    }
  }
  return limit;
}
