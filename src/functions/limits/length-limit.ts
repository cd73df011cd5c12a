import { SqlError } from '../../errors/sql-error.ts';
import type { Exact } from '../../types/exact.ts';
import { reserveHeap } from './heap-room.ts';
import { ELEMENT_SIZE } from './value-size.ts';

const LONGEST_IN_SPARK = 2 ** 31 - 16;

/** V8 turns a longer array into a hash table, which would exhaust the heap. */
const LONGEST_ARRAY = 2 ** 25;

/** To be asked before building an array whose length does not follow from the size of the input. */
export function checkedLength(functionName: string, length: Exact, cause: 'FUNCTION' | 'PARAMETER'): number {
  if (length <= LONGEST_ARRAY) {
    reserveHeap(Number(length) * ELEMENT_SIZE);
    return Number(length);
  }
  throw new SqlError(
    length > LONGEST_IN_SPARK ? `COLLECTION_SIZE_LIMIT_EXCEEDED.${cause}` : 'VALUE_TOO_LARGE',
    `\`${functionName}\` would make an array of ${length} elements. The limit is ${LONGEST_ARRAY}.`,
  );
}

/** Joins arrays, or the entries of maps. */
export function concatChecked<T>(functionName: string, arrays: readonly (readonly T[])[]): T[] {
  const length = arrays.reduce((sum, array) => sum + array.length, 0);
  checkedLength(functionName, length, 'FUNCTION');
  return arrays.flat();
}

/** For a list that grows with the data. V8 ends the process when it cannot lengthen an array. */
export function appendChecked<T>(items: T[], item: T, size = ELEMENT_SIZE): void {
  if (items.length >= LONGEST_ARRAY) {
    throw new SqlError('VALUE_TOO_LARGE', `An array would be over the limit of ${LONGEST_ARRAY} elements.`);
  }
  reserveHeap(size);
  items.push(item);
}
