import type { Answer } from './answer.ts';
import { type Block, expectedErrorClass, expectsError, NO_SCHEMA, schemaColumns } from './golden-file.ts';
import { finalSortKeys, isDescribe, isQuery } from './statement-shape.ts';

/** These classes show only that the server did not understand the statement. */
const NOT_UNDERSTOOD = [undefined, 'INTERNAL_ERROR', 'NOT_IMPLEMENTED', 'UNRESOLVED_ROUTINE'];
const SIGNIFICANT_DIGITS = 10;

/** Says how an answer differs from the expected one, or gives `undefined` where it matches. */
export function difference(expected: Block, answer: Answer): string | undefined {
  if (answer.kind === 'error') {
    if (!expectsError(expected)) return `failed: ${answer.message}`;
    return isExpectedClass(expected, answer.errorClass) ? undefined : `another error: ${answer.message}`;
  }
  if (expectsError(expected)) return 'succeeded, but should fail';
  const checksSchema = expected.schema !== NO_SCHEMA && isQuery(expected.sql);
  if (checksSchema && answer.schema !== expected.schema) return 'the column names or types differ';
  return rowDifference(expected, answer.lines.join('\n'));
}

function isExpectedClass(expected: Block, errorClass: string | undefined): boolean {
  const wanted = expectedErrorClass(expected);
  if (wanted !== undefined) return errorClass === wanted;
  if (errorClass === 'PARSE_SYNTAX_ERROR') return expected.output.includes('ParseException');
  return !NOT_UNDERSTOOD.includes(errorClass);
}

function rowDifference(expected: Block, output: string): string | undefined {
  const columns = schemaColumns(expected.schema);
  const isDouble = columns.map((column) => column.type.includes('double'));
  const [wanted, got] = [expected.output, output].map((text) => comparableRows(text, isDouble));
  const sameRows = sameLists(wanted.toSorted(), got.toSorted());
  if (!sameRows || (!isDouble.includes(true) && lacksPadding(expected.output, output))) return 'the rows differ';

  const keys = finalSortKeys(expected.sql);
  if (sameLists(wanted, got) || (keys.length === 0 && !isDescribe(expected.sql))) return undefined;
  const names = columns.map((column) => column.name.toLowerCase());
  const places = keys.map((key) => (/^\d+$/.test(key) ? Number(key) - 1 : names.indexOf(key.replace(/.*\./s, ''))));
  // Ties may come in any order, which can be judged only where every key is a column of the result.
  const keyCells = (rows: string[]): string[] => rows.map((row) => places.map((at) => row.split('\t')[at]).join('\t'));
  const differsInTies = keys.length > 0 && !places.includes(-1) && sameLists(keyCells(wanted), keyCells(got));
  return differsInTies ? undefined : 'the order of the rows differs';
}

/** Doubles are rounded, since the order in which a sum adds them is the engine's choice. */
function comparableRows(output: string, isDouble: readonly boolean[]): string[] {
  const lines = output.split('\n').map((line) => line.trimEnd());
  const comparable = (cell: string, index: number): string => (isDouble[index] ? roundDoubles(cell) : cell);
  return lines.filter((line) => line !== '').map((line) => line.split('\t').map(comparable).join('\t'));
}

/** Keeps the notation apart: `1.0E7` does not match `10000000.0`. */
function roundDoubles(cell: string): string {
  return cell.replace(
    /\d+\.\d+(E-?\d+)?/g,
    (number, exponent) => `${Number(number).toExponential(SIGNIFICANT_DIGITS - 1)}${exponent ? 'E' : ''}`,
  );
}

/** A golden file loses the spaces at its very end, so only those that it has can be demanded. */
function lacksPadding(expected: string, output: string): boolean {
  const lines = new Set(output.split('\n'));
  return expected.split('\n').some((line) => /\S\s+$/.test(line) && !lines.has(line));
}

export function sameLists(left: readonly string[], right: readonly string[]): boolean {
  return left.length === right.length && left.every((item, index) => item === right[index]);
}
