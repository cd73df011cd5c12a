import type { ResultSet } from '../workbench/run.ts';
import { cellText } from './cells.ts';

// These match the style sheet.
export const ROW_HEIGHT = 28;
export const HEADER_HEIGHT = 46;
const CHARACTER_WIDTH = 7.5;
const CELL_PADDING = 26;

const MEASURED_ROWS = 200;
const FEWEST_CHARACTERS = 5;
const MOST_CHARACTERS = 48;

export interface GridLayout {
  readonly gutterWidth: number;
  /** Where each column starts, and last where the grid ends. */
  readonly edges: readonly number[];
}

/** Widths come from rows all through the result, and a number is never cut. */
export function gridLayout({ columns, rows }: ResultSet): GridLayout {
  const stride = Math.ceil(rows.length / MEASURED_ROWS);
  const sample = rows.filter((_, index) => index % stride === 0);
  const gutterWidth = widthOf(Math.max(String(rows.length).length, 2));
  const edges = [gutterWidth];
  for (const [index, column] of columns.entries()) {
    const measured = column.family === 'number' ? rows : sample;
    const heading = Math.max(column.name.length, Math.min(column.type.length, 16), FEWEST_CHARACTERS);
    const longest = measured.reduce(
      (most, row) => Math.max(most, cellText(row[index], column, MOST_CHARACTERS).length),
      heading,
    );
    edges.push(edges[index] + widthOf(Math.min(longest, MOST_CHARACTERS)));
  }
  return { gutterWidth, edges };
}

export function indexesBetween(first: number, end: number): number[] {
  return Array.from({ length: Math.max(end - first, 0) }, (_, offset) => first + offset);
}

export function visibleColumns({ edges }: GridLayout, left: number, width: number): number[] {
  return indexesBetween(0, edges.length - 1).filter((index) => edges[index + 1] > left && edges[index] < left + width);
}

function widthOf(characters: number): number {
  return Math.ceil(characters * CHARACTER_WIDTH + CELL_PADDING);
}
