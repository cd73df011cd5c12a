import { SqlError } from '../../errors/sql-error.ts';
import type { Value } from '../../types/value.ts';
import { reserveHeap } from './heap-room.ts';
import { LONGEST_RESULT } from './result-size.ts';

export const ELEMENT_SIZE = 8;

/** About the bytes of a value when it is written out, however many of its parts are one object in memory. */
export function sizeOf(value: Value): number {
  if (typeof value === 'string' || value instanceof Uint8Array) return ELEMENT_SIZE + value.length;
  if (!Array.isArray(value)) return ELEMENT_SIZE;
  let size = ELEMENT_SIZE;
  for (const part of value) size += sizeOf(part);
  return size;
}

export function checkCollectionSize(size: number): void {
  if (size <= LONGEST_RESULT) return;
  throw new SqlError('VALUE_TOO_LARGE', `An array or map would be over the limit of ${LONGEST_RESULT} bytes.`);
}

/** The size of a collection that is being built, once it has one more element. */
export function sizeWith(sizeSoFar: number, element: Value): number {
  const added = sizeOf(element);
  checkCollectionSize(sizeSoFar + added);
  reserveHeap(added);
  return sizeSoFar + added;
}
