// Work on strings as ranges of UTF-8 bytes, whose order is the order of code points.

export function equalBytes(
  a: Uint8Array,
  aStart: number,
  aEnd: number,
  b: Uint8Array,
  bStart: number,
  bEnd: number,
): boolean {
  if (aEnd - aStart !== bEnd - bStart) return false;
  for (let at = aStart, other = bStart; at < aEnd; at++, other++) {
    if (a[at] !== b[other]) return false;
  }
  return true;
}

export function compareBytes(
  a: Uint8Array,
  aStart: number,
  aEnd: number,
  b: Uint8Array,
  bStart: number,
  bEnd: number,
): number {
  for (let at = aStart, other = bStart; at < aEnd && other < bEnd; at++, other++) {
    if (a[at] !== b[other]) return a[at] - b[other];
  }
  return aEnd - aStart - (bEnd - bStart);
}

export function hashBytes(bytes: Uint8Array, start: number, end: number): number {
  let hash = end - start;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return hash;
}

/** Where the text goes on after `count` characters. A lead byte gives its character's width, as in Spark. */
export function skipCharacters(bytes: Uint8Array, start: number, end: number, count: number): number {
  let at = start;
  for (let skipped = 0; skipped < count && at < end; skipped++) {
    const lead = bytes[at];
    at += lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  }
  return Math.min(at, end);
}

export type BytesMatcher = (bytes: Uint8Array, start: number, end: number) => boolean;

/** Matches text that starts with the first segment, ends with the last, and has the others in order between them. */
export function segmentMatcher(segments: readonly Uint8Array[]): BytesMatcher {
  const prefix = segments[0];
  if (segments.length === 1) return (bytes, start, end) => equalBytes(bytes, start, end, prefix, 0, prefix.length);
  const suffix = segments[segments.length - 1];
  const searches = segments
    .slice(1, -1)
    .filter((segment) => segment.length > 0)
    .map(prepareSearch);
  return (bytes, start, end) => {
    let at = start + prefix.length;
    const limit = end - suffix.length;
    if (at > limit || !equalBytes(bytes, start, at, prefix, 0, prefix.length)) return false;
    for (let index = 0; index < searches.length && at >= 0; index++) at = endOfMatch(searches[index], bytes, at, limit);
    return at >= 0 && equalBytes(bytes, limit, end, suffix, 0, suffix.length);
  };
}

/** Horspool's search: the byte under the needle's last position says how far the needle can move. */
interface Search {
  readonly needle: Uint8Array;
  readonly shifts: Int32Array;
}

function prepareSearch(needle: Uint8Array): Search {
  const shifts = new Int32Array(256).fill(needle.length);
  for (let index = 0; index < needle.length - 1; index++) shifts[needle[index]] = needle.length - 1 - index;
  return { needle, shifts };
}

function endOfMatch({ needle, shifts }: Search, bytes: Uint8Array, start: number, end: number): number {
  const last = needle.length - 1;
  const lastByte = needle[last];
  for (let at = start + last; at < end; at += shifts[bytes[at]]) {
    if (bytes[at] === lastByte && equalBytes(bytes, at - last, at, needle, 0, last)) return at + 1;
  }
  return -1;
}
