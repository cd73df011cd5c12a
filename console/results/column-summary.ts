import type { Cell, Column } from '../../src/http/console/contract.ts';
import { cellText, isOrdered, magnitudeOf } from './cells.ts';

const BIN_COUNT = 20;
const COMMONEST_COUNT = 3;

export interface Bin {
  /** The values in it, or their range. */
  readonly label: string;
  readonly count: number;
}

export interface ColumnSummary {
  readonly nullCount: number;
  readonly distinctCount: number;
  /** The least value, the quartiles and the greatest. Each is a value of the column, with all its digits. */
  readonly fiveNumbers?: readonly string[];
  /** Ranges of equal width for numbers and times, and otherwise the commonest values. */
  readonly bins: readonly Bin[];
}

interface Measured {
  readonly text: string;
  readonly magnitude: number;
}

export function summarize(cells: readonly Cell[], column: Column): ColumnSummary {
  const texts = cells.filter((cell) => cell !== null).map((cell) => cellText(cell, column));
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  const totals = { nullCount: cells.length - texts.length, distinctCount: counts.size };
  if (!isOrdered(column) || texts.length === 0) {
    const bins = [...counts]
      .map(([label, count]) => ({ label, count }))
      .sort((left, right) => right.count - left.count);
    return { ...totals, bins: bins.slice(0, COMMONEST_COUNT) };
  }
  const sorted = texts.map((text) => ({ text, magnitude: magnitudeOf(text, column) })).sort(compareExactly);
  const fiveNumbers = [0, 0.25, 0.5, 0.75, 1].map(
    (share) => sorted[Math.max(Math.ceil(share * sorted.length) - 1, 0)].text,
  );
  return { ...totals, fiveNumbers, bins: histogram(sorted.filter(({ magnitude }) => Number.isFinite(magnitude))) };
}

/** NaN is last, as in Spark. Values that round to one double have one scale, so their digits settle the order. */
function compareExactly(left: Measured, right: Measured): number {
  const byMagnitude =
    Number(Number.isNaN(left.magnitude)) - Number(Number.isNaN(right.magnitude)) || left.magnitude - right.magnitude;
  if (byMagnitude || left.text === right.text) return byMagnitude || 0;
  const byDigits = left.text.length - right.text.length || (left.text < right.text ? -1 : 1);
  return left.text.startsWith('-') ? -byDigits : byDigits;
}

function histogram(sorted: readonly Measured[]): Bin[] {
  if (sorted.length === 0) return [];
  const lowest = sorted[0].magnitude;
  const span = sorted[sorted.length - 1].magnitude - lowest;
  // A few whole numbers get a bin each, which leaves no false gaps between them.
  const areFewIntegers = span < 2 * BIN_COUNT && sorted.every(({ magnitude }) => Number.isInteger(magnitude));
  const binCount = areFewIntegers || span === 0 ? span + 1 : BIN_COUNT;
  const members = Array.from({ length: binCount }, (): string[] => []);
  for (const { text, magnitude } of sorted) {
    const index = Math.floor(((magnitude - lowest) / span) * binCount) || 0;
    members[Math.min(index, binCount - 1)].push(text);
  }
  return members.map((texts) => ({ label: [...new Set([texts[0], texts.at(-1)])].join(' to '), count: texts.length }));
}
