import { recaseAscii } from '../columns/bytes/letter-case.ts';
import {
  compareBytes,
  compareWithText,
  equalBytes,
  hashBytes,
  isAscii,
  skipCharacters,
} from '../columns/bytes/ranges.ts';
import { ByteSource, NO_BYTES } from '../columns/bytes/source.ts';
import type { ExactBuilder } from '../columns/column-builder.ts';
import { columnReader, copyOfBytes } from '../columns/column-reader.ts';
import { countBits } from '../columns/count-bits.ts';
import { readLimbs } from '../columns/limbs.ts';
import type { ErrorClass } from '../errors/error-classes.ts';
import { SqlError } from '../errors/sql-error.ts';
import { sizeWith } from '../functions/limits/value-size.ts';

const doubleBits = new Float64Array(1);
const doubleWords = new Int32Array(doubleBits.buffer);

const NOT_ABOUT_DATA: ReadonlySet<ErrorClass> = new Set([
  'INTERNAL_ERROR',
  'NOT_IMPLEMENTED',
  'QUERY_CANCELED',
  'MEMORY_LIMIT_EXCEEDED',
]);

function hashDouble(value: number): number {
  if (Number.isNaN(value)) return 0;
  doubleBits[0] = value;
  // Round numbers differ only in their top bits, which a multiplication alone would not bring down.
  return doubleWords[0] ^ doubleWords[1] ^ (doubleWords[1] >>> 14);
}

export function hashPacked(low: number, high: number): number {
  const hash = Math.imul(low ^ Math.imul(high, 0x85ebca6b), 0x9e3779b1);
  return hash ^ (hash >>> 15);
}

function hashWide(value: bigint): number {
  return Number(BigInt.asIntN(32, value ^ (value >> 31n) ^ (value >> 62n) ^ (value >> 93n)));
}

function holdsWide({ values, limbs }: ExactBuilder, row: number, value: bigint): boolean {
  return limbs !== null && Number.isNaN(values[row]) && readLimbs(limbs, row) === value;
}

function rethrowUnlessDataError(thrown: unknown): void {
  if (!(thrown instanceof SqlError) || NOT_ABOUT_DATA.has(thrown.errorClass)) throw thrown;
}

export function tooManySubqueryRows(): SqlError {
  return new SqlError('SCALAR_SUBQUERY_TOO_MANY_ROWS', 'A subquery that is used as a value gave more than one row.');
}

/** The names that all generated code can use. */
export const SUPPORT = {
  MAX_SAFE: Number.MAX_SAFE_INTEGER,
  NO_BYTES,
  ByteSource,
  columnReader,
  compareBytes,
  compareWithText,
  copyOfBytes,
  countBits,
  equalBytes,
  hashBytes,
  hashDouble,
  hashPacked,
  hashWide,
  holdsWide,
  isAscii,
  readLimbs,
  recaseAscii,
  rethrowUnlessDataError,
  sizeWith,
  skipCharacters,
  tooManySubqueryRows,
};
