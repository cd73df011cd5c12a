import { isUtf8 } from 'node:buffer';

// Spark's strings may hold bytes that are not UTF-8. As JavaScript text, each such byte is the lone surrogate
// U+DC00 + byte, so that decoding and encoding again gives the same bytes.
const ESCAPE_BASE = 0xdc00;
const QUESTION_MARK = 0x3f;
const SHORT_TEXT = 12;

export const MAX_BYTES_PER_UNIT = 3;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();

export function decodeUtf8(bytes: Uint8Array, start = 0, end = bytes.length): string {
  if (end - start <= SHORT_TEXT) return decodeShort(bytes, start, end);
  const slice = bytes.subarray(start, end);
  const text = decoder.decode(slice);
  return text.includes('\ufffd') && !isUtf8(slice) ? decodeByCharacter(bytes, start, end) : text;
}

export function encodeUtf8(text: string): Uint8Array {
  if (text.length > 64 && text.isWellFormed()) return encoder.encode(text);
  const bytes = new Uint8Array(text.length * MAX_BYTES_PER_UNIT);
  return bytes.slice(0, writeUtf8(text, bytes, 0));
}

/** Writes `text` at `start` and returns where it ends. The target needs `MAX_BYTES_PER_UNIT` bytes for each unit. */
export function writeUtf8(text: string, target: Uint8Array, start: number): number {
  let at = start;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x80) {
      target[at++] = unit;
      continue;
    }
    const point = text.codePointAt(index) as number;
    if (point > 0xffff) index++;
    at = writeCodePoint(point, target, at);
  }
  return at;
}

function writeCodePoint(point: number, target: Uint8Array, start: number): number {
  if (point >= 0xd800 && point <= 0xdfff) {
    const escaped = point - ESCAPE_BASE;
    target[start] = escaped >= 0x80 && escaped <= 0xff ? escaped : QUESTION_MARK;
    return start + 1;
  }
  const continuations = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  target[start] = (0xff80 >> continuations) | (point >> (6 * continuations));
  for (let index = 1; index <= continuations; index++) {
    target[start + index] = 0x80 | ((point >> (6 * (continuations - index))) & 0x3f);
  }
  return start + continuations + 1;
}

/** Each piece that is added makes a new string, so ASCII is added four characters at a time. */
function decodeShort(bytes: Uint8Array, start: number, end: number): string {
  let text = '';
  let at = start;
  for (; at + 4 <= end && (bytes[at] | bytes[at + 1] | bytes[at + 2] | bytes[at + 3]) < 0x80; at += 4) {
    text += String.fromCharCode(bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]);
  }
  return text + decodeByCharacter(bytes, at, end);
}

function decodeByCharacter(bytes: Uint8Array, start: number, end: number): string {
  let text = '';
  for (let at = start; at < end; ) {
    const lead = bytes[at];
    const width = lead < 0x80 ? 1 : validSequenceWidth(bytes, at, end);
    if (width <= 1) {
      text += String.fromCharCode(width === 1 ? lead : ESCAPE_BASE + lead);
      at++;
      continue;
    }
    let point = lead & (0x7f >> width);
    for (let index = 1; index < width; index++) point = (point << 6) | (bytes[at + index] & 0x3f);
    text += String.fromCodePoint(point);
    at += width;
  }
  return text;
}

/** The length of the multi-byte sequence at `at`, or 0 where it is cut short, overlong or out of range. */
function validSequenceWidth(bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at];
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const width = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (at + width > end) return 0;
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (bytes[at + 1] < lowest || bytes[at + 1] > highest) return 0;
  for (let index = 2; index < width; index++) {
    if ((bytes[at + index] & 0xc0) !== 0x80) return 0;
  }
  return width;
}
