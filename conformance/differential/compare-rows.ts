import type { Row } from './ask-firesteel.ts';

/** Whether two printed cells of one column hold the same value. */
export type CellTest = (expected: string, actual: string) => boolean;

const FLOATING_NUMBER = /-?\d+\.\d+(?:E-?\d+)?/g;
const TOLERANCE = 1e-10;

/** Java 17 prints some floats with a digit more than they need, so floats are compared by value. */
export function cellTest(type: string, isInexact: boolean): CellTest {
  if (isInexact) return (expected, actual) => expected === actual || areClose(Number(expected), Number(actual));
  if (!/float|double/.test(type)) return (expected, actual) => expected === actual;
  const round = type.includes('float') ? Math.fround : Number;
  const canonical = (cell: string): string =>
    cell.replace(FLOATING_NUMBER, (text) => `${text.startsWith('-') ? '-' : ''}${Math.abs(round(Number(text)))}`);
  return (expected, actual) => expected === actual || canonical(expected) === canonical(actual);
}

function areClose(left: number, right: number): boolean {
  return Math.abs(left - right) <= TOLERANCE * Math.min(Math.abs(left), Math.abs(right));
}

export function sameRow(tests: readonly CellTest[], expected: Row, actual: Row): boolean {
  return expected.length === actual.length && tests.every((test, index) => test(expected[index], actual[index]));
}

/** The rows that each side has and the other lacks, counting duplicates. */
export function unmatchedRows(
  tests: readonly CellTest[],
  expected: readonly Row[],
  actual: readonly Row[],
): { missing: Row[]; extra: Row[] } {
  // Sorted alike, a row's partner is nearly always the first one left.
  const extra = actual.toSorted();
  const missing: Row[] = [];
  for (const row of expected.toSorted()) {
    const partner = extra.findIndex((candidate) => sameRow(tests, row, candidate));
    if (partner < 0) missing.push(row);
    else extra.splice(partner, 1);
  }
  return { missing, extra };
}
