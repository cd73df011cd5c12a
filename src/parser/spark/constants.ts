import type { Cursor } from './cursor.ts';
import { isInteger } from './tokens/token.ts';

export function atString(cursor: Cursor, ahead = 0): boolean {
  return cursor.peek(ahead).kind === 'string';
}

/** Adjacent strings are one. */
export function parseString(cursor: Cursor): string {
  if (!atString(cursor)) throw cursor.unexpected('a string');
  let text = '';
  while (atString(cursor)) text += cursor.next().text;
  return text;
}

/** The string after `keyword`, if that comes next. */
export function parseStringAfter(cursor: Cursor, keyword: string): string | undefined {
  return cursor.accept(keyword) ? parseString(cursor) : undefined;
}

export function parseInteger(cursor: Cursor): number {
  if (!isInteger(cursor.peek())) throw cursor.unexpected('a whole number');
  return Number(cursor.next().text);
}
