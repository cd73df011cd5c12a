import { type Block, expectedErrorClass, expectsError } from '../../src/cli/test/golden-file.ts';
import type { Answer, Row } from './ask-firesteel.ts';
import { type CellTest, cellTest, sameRow, unmatchedRows } from './compare-rows.ts';
import type { FinalQuery } from './queries/shapes.ts';

/** Which of two failing expressions is evaluated, or whether one is at all, is the optimizer's choice: a `note`. */
export const OUTCOMES = {
  'same rows': 'agreement',
  'same, but no rows': 'agreement',
  'same error': 'agreement',
  'another error': 'note',
  'only Spark fails': 'note',
  'only Firesteel fails': 'note',
  'Firesteel cannot run it': 'difference',
  'different names or types': 'difference',
  'different rows': 'difference',
} as const;

export interface Verdict {
  readonly outcome: keyof typeof OUTCOMES;
  readonly details?: readonly string[];
}

const SHOWN_ROWS = 3;

export function judge(query: FinalQuery, spark: Block, ours: Answer): Verdict {
  if (ours.kind !== 'rows') return judgeFailure(spark, ours.kind, ours.message);
  if (expectsError(spark)) return { outcome: 'only Spark fails', details: [`Spark: ${sparkError(spark)}`] };
  if (spark.schema !== ours.schema) {
    return { outcome: 'different names or types', details: [`Spark: ${spark.schema}`, `ours:  ${ours.schema}`] };
  }
  const expected = printedRows(spark.output, ours.types.length);
  const tests = ours.types.map((type, index) => cellTest(type, query.items.at(index)?.isInexact ?? false));
  const details = rowDifference(query, tests, expected, ours.rows);
  if (details) return { outcome: 'different rows', details };
  return { outcome: expected.length > 0 ? 'same rows' : 'same, but no rows' };
}

/** A cell may hold line breaks, as long base64 does, but the last one is a number: a row ends at the break after it. */
function printedRows(output: string, width: number): Row[] {
  const rows: string[][] = [];
  for (const line of output === '' ? [] : output.split('\n')) {
    const [first, ...others] = line.split('\t');
    const open = rows.at(-1);
    if (open === undefined || open.length >= width) rows.push([first, ...others]);
    else open.push(`${open.pop()}\n${first}`, ...others);
  }
  return rows;
}

function judgeFailure(spark: Block, stage: 'refused' | 'failed', message: string): Verdict {
  const details = [`ours: ${message}`];
  const isFault = /^\[(INTERNAL_ERROR|NOT_IMPLEMENTED)/.test(message);
  if (!expectsError(spark)) {
    return { outcome: stage === 'refused' || isFault ? 'Firesteel cannot run it' : 'only Firesteel fails', details };
  }
  const errorClass = expectedErrorClass(spark);
  if (errorClass === undefined ? !isFault : message.startsWith(`[${errorClass}]`)) return { outcome: 'same error' };
  return { outcome: 'another error', details: [`Spark: ${sparkError(spark)}`, ...details] };
}

function sparkError(block: Block): string {
  return expectedErrorClass(block) ?? block.output.replace('\n', ' ');
}

function rowDifference(
  query: FinalQuery,
  tests: readonly CellTest[],
  expected: readonly Row[],
  actual: readonly Row[],
): string[] | undefined {
  const { missing, extra } = unmatchedRows(tests, expected, actual);
  if (missing.length + extra.length === 0) {
    const isInOrder = !query.isOrdered || expected.every((row, index) => sameRow(tests, row, actual[index]));
    return isInOrder ? undefined : ['the order differs'];
  }
  const differing = query.items.flatMap(({ sql }, index) => {
    const [left, right] = [missing, extra].map((rows) => rows.map((row) => [row[index]]));
    const differs = left.length === right.length && unmatchedRows([tests[index]], left, right).missing.length > 0;
    return differs ? [`column ${index}: ${sql}`] : [];
  });
  return [
    `${expected.length} rows from Spark, ${actual.length} from us`,
    ...differing,
    ...sample('only Spark:', missing),
    ...sample('only ours: ', extra),
  ];
}

function sample(label: string, rows: readonly Row[]): string[] {
  return rows.slice(0, SHOWN_ROWS).map((row) => `${label} ${row.join(' | ')}`);
}
