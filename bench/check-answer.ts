import { type CellTest, cellTest, unmatchedRows } from '../conformance/differential/compare-rows.ts';
import type { Answer, ColumnKind, Rows } from './engines/engine.ts';

const CELL_TESTS: Record<ColumnKind, CellTest> = {
  text: (expected, actual) => expected.trimEnd() === actual.trimEnd(),
  double: cellTest('double', true),
  decimal: isSameDecimal,
};

/** Throws unless the rows are the expected ones, in any order. */
export function checkAnswer(queryName: string, expected: Rows, { rows, kinds }: Answer): void {
  const tests = (rows[0] ?? []).map((_, index) => CELL_TESTS[kinds?.[index] ?? 'text']);
  const { missing, extra } = unmatchedRows(tests, expected, rows);
  if (missing.length === 0 && extra.length === 0) return;
  throw new Error(
    `The answer to ${queryName} is wrong: it lacks ${missing.length} rows, such as [${missing[0] ?? ''}], ` +
      `and has ${extra.length} others, such as [${extra[0] ?? ''}].`,
  );
}

/** Golden files mask whatever looks like the id of an expression, even in data. */
export function asInGoldenFile(answer: Answer): Answer {
  return { ...answer, rows: answer.rows.map((row) => row.map((cell) => cell.replace(/#\d+/g, '#x'))) };
}

/** DuckDB's quotients and averages of decimals are doubles, which ours must match to their last digit. */
function isSameDecimal(expected: string, actual: string): boolean {
  const scale = fractionDigits(actual);
  if (fractionDigits(expected) === scale) return expected === actual;
  const value = Number(expected);
  return Math.abs(value - Number(actual)) <= 0.5 * 10 ** -scale + 2 * Number.EPSILON * Math.abs(value);
}

function fractionDigits(text: string): number {
  return text.split('.')[1]?.length ?? 0;
}
