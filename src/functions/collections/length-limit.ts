import { SqlError } from '../../errors/sql-error.ts';
import type { Exact } from '../../types/exact.ts';

const LONGEST_IN_SPARK = 2 ** 31 - 16;

/** V8 turns a longer array into a hash table, which would exhaust the heap. */
const LONGEST_ARRAY = 2 ** 25;

/** To be asked before building an array whose length does not follow from the size of the input. */
export function checkedLength(functionName: string, length: Exact, cause: 'FUNCTION' | 'PARAMETER'): number {
  if (length <= LONGEST_ARRAY) return Number(length);
  throw new SqlError(
    length > LONGEST_IN_SPARK ? `COLLECTION_SIZE_LIMIT_EXCEEDED.${cause}` : 'VALUE_TOO_LARGE',
    `\`${functionName}\` would make an array of ${length} elements. The limit is ${LONGEST_ARRAY}.`,
  );
}
