import type { Column } from '../../src/http/console/contract.ts';
import { cellText, isOrdered, magnitudeOf } from '../results/cells.ts';
import type { ResultSet } from '../workbench/run.ts';

export const CHART_KINDS = ['Bar', 'Line'] as const;

/** Columns are given by their index. */
export interface ChartChoice {
  readonly kind: (typeof CHART_KINDS)[number];
  readonly x: number;
  readonly series: readonly number[];
}

/** One row of the result. */
export interface ChartPoint {
  readonly label: string;
  /** Its value on a line's axis of numbers or times, and otherwise its index. */
  readonly position: number;
  /** For each series. NaN where there is nothing to draw. */
  readonly values: readonly number[];
  readonly texts: readonly string[];
}

export const MAX_POINTS = { Bar: 200, Line: 5000 };
const LABEL_CHARACTERS = 60;

export function numericColumns(columns: readonly Column[]): number[] {
  return [...columns.keys()].filter((index) => columns[index].family === 'number');
}

/** Along the first column that is no number. Over time it is a line of up to three series, and otherwise bars of one. */
export function suggestedChart({ columns, rows }: ResultSet): ChartChoice {
  const x = Math.max(
    columns.findIndex(({ family }) => family === 'text' || family === 'time' || family === 'boolean'),
    0,
  );
  const numbers = numericColumns(columns);
  const others = numbers.length > 1 ? numbers.filter((index) => index !== x) : numbers;
  const isLine = columns[x].family === 'time' || (isOrdered(columns[x]) && rows.length > MAX_POINTS.Bar);
  return { kind: isLine ? 'Line' : 'Bar', x, series: others.slice(0, isLine ? 3 : 1) };
}

export function hasScaledAxis({ kind, x }: ChartChoice, columns: readonly Column[]): boolean {
  return kind === 'Line' && isOrdered(columns[x]);
}

export function chartPoints({ columns, rows }: ResultSet, choice: ChartChoice): ChartPoint[] {
  const { kind, x, series } = choice;
  const isScaled = hasScaledAxis(choice, columns);
  const points = rows.slice(0, MAX_POINTS[kind]).map((row, index) => ({
    label: cellText(row[x], columns[x], LABEL_CHARACTERS),
    position: isScaled ? magnitudeOf(row[x], columns[x]) : index,
    values: series.map((column) => magnitudeOf(row[column], columns[column])),
    texts: series.map((column) => cellText(row[column], columns[column])),
  }));
  return points
    .filter(({ position }) => Number.isFinite(position))
    .sort((left, right) => left.position - right.position);
}
