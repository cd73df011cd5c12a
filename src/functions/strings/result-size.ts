import { SqlError } from '../../errors/sql-error.ts';

const LONGEST_RESULT = 2 ** 28;

/** Refuses a string or binary before it is built, since running out of heap would end the process. */
export function checkResultSize(size: number): void {
  if (size <= LONGEST_RESULT) return;
  throw new SqlError('VALUE_TOO_LARGE', `A string or binary of length ${size} is over the limit of ${LONGEST_RESULT}.`);
}
