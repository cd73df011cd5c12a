import type { ByteSource } from './source.ts';

// Work on strings as ranges of UTF-8 bytes, whose order is the order of code points. A range that is no multiple of
// four long ends in a word that overlaps the one before.

const WORD = 4;
/** Beyond this, a native copy pays for the array that it needs. */
const LONG_COPY = 256;

export function equalBytes(
  a: ByteSource,
  aStart: number,
  aEnd: number,
  b: ByteSource,
  bStart: number,
  bEnd: number,
): boolean {
  const length = aEnd - aStart;
  if (length !== bEnd - bStart) return false;
  const left = a.view;
  const right = b.view;
  if (length < WORD) return shortWord(left, aStart, length) === shortWord(right, bStart, length);
  for (let at = 0; at < length - WORD; at += WORD) {
    if (left.getInt32(aStart + at, true) !== right.getInt32(bStart + at, true)) return false;
  }
  return left.getInt32(aEnd - WORD, true) === right.getInt32(bEnd - WORD, true);
}

export function compareBytes(
  a: ByteSource,
  aStart: number,
  aEnd: number,
  b: ByteSource,
  bStart: number,
  bEnd: number,
): number {
  const left = a.view;
  const right = b.view;
  const shared = Math.min(aEnd - aStart, bEnd - bStart);
  let at = 0;
  for (; at + WORD <= shared; at += WORD) {
    const leftWord = left.getUint32(aStart + at);
    const rightWord = right.getUint32(bStart + at);
    if (leftWord !== rightWord) return leftWord < rightWord ? -1 : 1;
  }
  for (; at < shared; at++) {
    const difference = left.getUint8(aStart + at) - right.getUint8(bStart + at);
    if (difference !== 0) return difference;
  }
  return aEnd - aStart - (bEnd - bStart);
}

/** As `compareBytes`, or NaN where telling would take more than the ASCII with which both start. */
export function compareWithText({ bytes }: ByteSource, start: number, end: number, text: string): number {
  const shared = Math.min(end - start, text.length);
  for (let at = 0; at < shared; at++) {
    const byte = bytes[start + at];
    const unit = text.charCodeAt(at);
    if (byte >= 0x80 && unit >= 0x80) return Number.NaN;
    if (byte !== unit) return byte - unit;
  }
  return end - start - text.length;
}

export function hashBytes({ view }: ByteSource, start: number, end: number): number {
  let hash = Math.imul(end - start, 0x27d4eb2f);
  if (end - start < WORD) return withWord(hash, shortWord(view, start, end - start));
  for (let at = start; at < end - WORD; at += WORD) hash = withWord(hash, view.getInt32(at, true));
  return withWord(hash, view.getInt32(end - WORD, true));
}

export function copyBytes(source: ByteSource, start: number, end: number, target: ByteSource, place: number): void {
  const length = end - start;
  const from = source.view;
  const to = target.view;
  if (length > LONG_COPY) target.bytes.set(source.bytes.subarray(start, end), place);
  else if (length < WORD) for (let at = 0; at < length; at++) to.setUint8(place + at, from.getUint8(start + at));
  else {
    for (let at = 0; at < length - WORD; at += WORD) to.setInt32(place + at, from.getInt32(start + at, true), true);
    to.setInt32(place + length - WORD, from.getInt32(end - WORD, true), true);
  }
}

export function isAscii({ view }: ByteSource, start: number, end: number): boolean {
  let bits = end - start < WORD ? shortWord(view, start, end - start) : view.getInt32(end - WORD, true);
  let at = start;
  for (; at + 2 * WORD <= end; at += 2 * WORD) bits |= view.getInt32(at, true) | view.getInt32(at + WORD, true);
  if (at + WORD <= end) bits |= view.getInt32(at, true);
  return (bits & 0x80808080) === 0;
}

/** Where the text goes on after `count` characters. A lead byte gives its character's width, as in Spark. */
export function skipCharacters({ bytes }: ByteSource, start: number, end: number, count: number): number {
  if (count >= end - start) return end;
  let at = start;
  for (let skipped = 0; skipped < count && at < end; skipped++) {
    const lead = bytes[at];
    at += lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  }
  return Math.min(at, end);
}

/** The first, middle and last byte, which are all that up to three bytes have. */
function shortWord(view: DataView, start: number, length: number): number {
  if (length === 0) return 0;
  return view.getUint8(start) | (view.getUint8(start + (length >> 1)) << 8) | (view.getUint8(start + length - 1) << 16);
}

/** The word is scrambled first, so that a change in one word does not cancel a change in the next. */
function withWord(hash: number, word: number): number {
  const scrambled = Math.imul(word, 0x85ebca6b);
  return Math.imul(((hash << 13) | (hash >>> 19)) ^ scrambled ^ (scrambled >>> 15), 0x9e3779b1);
}
