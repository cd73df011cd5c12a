import { sparkText } from '../../functions/text/spark-text.ts';
import { propertyNames } from '../../functions/udf/to-javascript.ts';
import { csvLine } from '../../results/csv-text.ts';
import { jsonText } from '../../results/json-text.ts';
import { type Field, isNumeric, structType } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import type { Row } from '../../types/value.ts';

/** Each method returns the text that can be printed now. */
export interface RowPrinter {
  add(rows: readonly Row[]): string;
  finish(): string;
}

export const PRINTERS = { table: tablePrinter, csv: csvPrinter, json: jsonPrinter };
export type OutputFormat = keyof typeof PRINTERS;

/** The table's widths come from this many rows, so that a long result starts to print early. */
const MEASURED_ROWS = 1000;

function cellTexts(columns: readonly Field[], env: Environment): (row: Row) => (string | null)[] {
  const writers = columns.map((column) => sparkText(column.type, env));
  return (row) => row.map((value, index) => (value === null ? null : writers[index](value)));
}

function tablePrinter(columns: readonly Field[], env: Environment): RowPrinter {
  const textsOf = cellTexts(columns, env);
  const header = columns.map((column) => column.name);
  let waiting: string[][] = [];
  let widths: number[] | undefined;
  let rowCount = 0;

  function line(cells: readonly string[], sizes: readonly number[]): string {
    const padded = cells.map((cell, index) =>
      isNumeric(columns[index].type) ? cell.padStart(sizes[index]) : cell.padEnd(sizes[index]),
    );
    return `${padded.join(' | ').trimEnd()}\n`;
  }

  function drain(): string {
    const sizes = widths ?? header.map((_, index) => widest([header, ...waiting], index));
    const top = widths ? '' : `${line(header, sizes)}${sizes.map((size) => '-'.repeat(size)).join('-+-')}\n`;
    const body = waiting.map((cells) => line(cells, sizes)).join('');
    widths = sizes;
    waiting = [];
    return top + body;
  }

  return {
    add(rows) {
      for (const row of rows) waiting.push(...physicalLines(textsOf(row).map((cell) => cell ?? 'NULL')));
      rowCount += rows.length;
      return rowCount >= MEASURED_ROWS ? drain() : '';
    },
    finish: () => `${drain()}(${rowCount} ${rowCount === 1 ? 'row' : 'rows'})\n`,
  };
}

function widest(lines: readonly string[][], index: number): number {
  return lines.reduce((width, cells) => Math.max(width, cells[index].length), 0);
}

/** A row takes as many lines as its tallest cell. */
function physicalLines(cells: readonly string[]): string[][] {
  const split = cells.map((cell) => cell.split('\n'));
  const length = Math.max(...split.map((lines) => lines.length));
  return Array.from({ length }, (_, index) => split.map((lines) => lines[index] ?? ''));
}

function csvPrinter(columns: readonly Field[], env: Environment): RowPrinter {
  const textsOf = cellTexts(columns, env);
  let header = csvLine(columns.map((column) => column.name));
  function add(rows: readonly Row[]): string {
    const output = header + rows.map((row) => csvLine(textsOf(row))).join('');
    header = '';
    return output;
  }
  return { add, finish: () => header };
}

/** One object a line, which is also how Spark reads and writes JSON files. */
function jsonPrinter(columns: readonly Field[], env: Environment): RowPrinter {
  const names = propertyNames(columns);
  const toJson = jsonText(structType(columns.map(({ type }, index) => ({ name: names[index], type }))), env);
  return { add: (rows) => rows.map((row) => `${toJson(row)}\n`).join(''), finish: () => '' };
}
