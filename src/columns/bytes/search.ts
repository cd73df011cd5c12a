import type { ByteSource } from './source.ts';

/** In a needle, stands for any one ASCII character. */
export const ANY_ASCII = -1;

const SAME_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const LOWER_CASE_BYTES = SAME_BYTES.map((byte) => (byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte));

/** Bytes to look for, by Horspool's search: the byte under the needle's last position says how far it can move. */
export class Needle {
  readonly length: number;
  private readonly bytes: Int16Array;
  private readonly folded: Uint8Array;
  private readonly shifts: Int32Array;

  constructor(bytes: ArrayLike<number>, ignoresAsciiCase = false) {
    const folded = ignoresAsciiCase ? LOWER_CASE_BYTES : SAME_BYTES;
    this.length = bytes.length;
    this.bytes = Int16Array.from(bytes, (byte) => (byte === ANY_ASCII ? byte : folded[byte]));
    this.folded = folded;
    const shifts = new Int32Array(256).fill(bytes.length);
    for (const [index, byte] of this.bytes.subarray(0, -1).entries()) {
      if (byte === ANY_ASCII) shifts.fill(bytes.length - 1 - index);
      else shifts[byte] = bytes.length - 1 - index;
    }
    this.shifts = shifts.map((_, byte) => shifts[folded[byte]]);
  }

  /** The source must have room for the needle at `start`. */
  standsAt(source: ByteSource, start: number): boolean {
    const { bytes, folded } = this;
    const text = source.bytes;
    for (let index = 0; index < bytes.length; index++) {
      const byte = folded[text[start + index]];
      if (byte !== bytes[index] && (bytes[index] !== ANY_ASCII || byte >= 0x80)) return false;
    }
    return true;
  }

  /** Where it first starts within the range, or -1. It must not be empty. */
  firstIn(source: ByteSource, start: number, end: number): number {
    const { folded, shifts } = this;
    const text = source.bytes;
    const last = this.length - 1;
    const lastByte = this.bytes[last];
    const endsOpen = lastByte === ANY_ASCII;
    if (last === 0 && !endsOpen) {
      for (let at = start; at < end; at++) if (folded[text[at]] === lastByte) return at;
      return -1;
    }
    for (let at = start + last; at < end; ) {
      const byte = text[at];
      if ((folded[byte] === lastByte || endsOpen) && this.standsAt(source, at - last)) return at - last;
      at += shifts[byte];
    }
    return -1;
  }

  /** Where it last starts within the range, or -1. */
  lastIn(source: ByteSource, start: number, end: number): number {
    for (let at = end - this.length; at >= start; at--) if (this.standsAt(source, at)) return at;
    return -1;
  }
}

export type BytesMatcher = (source: ByteSource, start: number, end: number) => boolean;

/** Matches text that starts with the first segment, ends with the last, and has the others in order between them. */
export function segmentMatcher(segments: readonly Needle[]): BytesMatcher {
  const prefix = segments[0];
  if (segments.length === 1)
    return (source, start, end) => end - start === prefix.length && prefix.standsAt(source, start);
  const suffix = segments[segments.length - 1];
  const inner = segments.slice(1, -1).filter((segment) => segment.length > 0);
  return (source, start, end) => {
    let at = start + prefix.length;
    const limit = end - suffix.length;
    if (at > limit || !prefix.standsAt(source, start) || !suffix.standsAt(source, limit)) return false;
    for (let index = 0; index < inner.length; index++) {
      const found = inner[index].firstIn(source, at, limit);
      if (found < 0) return false;
      at = found + inner[index].length;
    }
    return true;
  };
}
