import { checkPieceCount } from '../limits/result-size.ts';

// Spark counts characters by code point, where JavaScript counts UTF-16 units.

const SURROGATE = /[\ud800-\udbff]/;

export function characterCount(text: string): number {
  if (!SURROGATE.test(text)) return text.length;
  let count = 0;
  for (let offset = 0; offset < text.length; offset += widthAt(text, offset)) count++;
  return count;
}

/** Takes positions from 0 that are not negative. */
export function sliceCharacters(text: string, start: number, end: number): string {
  if (!SURROGATE.test(text)) return text.slice(start, end);
  return text.slice(offsetOfCharacter(text, start), offsetOfCharacter(text, end));
}

/** The offset in UTF-16 units after `count` characters, or the length of a text that has fewer. */
export function offsetOfCharacter(text: string, count: number): number {
  let offset = 0;
  for (let seen = 0; seen < count && offset < text.length; seen++) offset += widthAt(text, offset);
  return offset;
}

/** SQL's position, from 1, of the character at an offset in UTF-16 units. */
export function positionOfOffset(text: string, offset: number): number {
  return characterCount(text.slice(0, offset)) + 1;
}

export function widthAt(text: string, offset: number): number {
  return (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
}

export function widthBefore(text: string, offset: number): number {
  return widthAt(text, offset - 2);
}

export function charactersOf(text: string): string[] {
  checkPieceCount(text.length);
  return [...text];
}
