import type { ByteSource } from './source.ts';

export const UPPER_A = 0x41;
export const LOWER_A = 0x61;

const LETTERS = 26;
const EACH_BYTE = 0x01010101;

/** Copies ASCII text to the start of `target`, with the 26 letters from `firstLetter` on in their other case. */
export function recaseAscii(
  { view }: ByteSource,
  start: number,
  end: number,
  target: ByteSource,
  firstLetter: number,
): void {
  const to = target.view;
  let at = start;
  for (; at + 4 <= end; at += 4) to.setInt32(at - start, flipped(view.getInt32(at, true), firstLetter), true);
  for (; at < end; at++) to.setUint8(at - start, flipped(view.getUint8(at), firstLetter));
}

function flipped(word: number, firstLetter: number): number {
  // The sums set the top bit of each byte that is at least the first letter, or beyond the last.
  const fromFirst = word + Math.imul(0x80 - firstLetter, EACH_BYTE);
  const beyondLast = word + Math.imul(0x80 - firstLetter - LETTERS, EACH_BYTE);
  return word ^ ((fromFirst & ~beyondLast & 0x80808080) >>> 2);
}
