import { SqlError } from '../../errors/sql-error.ts';
import { reserveHeap } from './heap-room.ts';

export const LONGEST_RESULT = 2 ** 28;
export const MOST_PIECES = 2 ** 23;

/** Refuses a string or binary before it is built, since running out of heap would end the process. */
export function checkResultSize(size: number): void {
  if (size <= LONGEST_RESULT) return;
  throw new SqlError('VALUE_TOO_LARGE', `A string or binary of length ${size} is over the limit of ${LONGEST_RESULT}.`);
}

export function joinChecked(texts: readonly string[], separator: string): string {
  let size = -separator.length;
  for (const text of texts) size += text.length + separator.length;
  checkResultSize(size);
  reserveHeap(Math.max(size, 0));
  return texts.join(separator);
}

/** The same for work that holds a string as a list of its characters, parts or matches. */
export function checkPieceCount(count: number): void {
  if (count <= MOST_PIECES) return;
  throw new SqlError('VALUE_TOO_LARGE', `A string cannot be taken apart into more than ${MOST_PIECES} pieces.`);
}
