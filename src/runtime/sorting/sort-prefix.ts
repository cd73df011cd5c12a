import type { Batch, BytesColumn, Column } from '../../columns/column.ts';
import { extentOf } from '../../columns/extent.ts';
import { isHashable } from '../../planner/hashable-key.ts';
import type { ColumnOrder } from '../../planner/physical-plan.ts';
import type { DataType } from '../../types/data-type.ts';

/**
 * How to pack the start of a row's sort key into one double, a digit for each column. A smaller prefix means an earlier
 * row, so most comparisons read no column. Equal prefixes mean equal keys only if `isWhole`.
 */
export interface SortPrefix {
  readonly digits: readonly Digit[];
  readonly isWhole: boolean;
}

/** A value becomes a step from 0 to `steps - 1`, and NULL takes one more place beside those. */
type Digit = ColumnOrder & { readonly steps: number; readonly isWhole: boolean } & (
    | { readonly kind: 'number'; readonly min: number; readonly scale: number }
    | { readonly kind: 'text'; readonly skipped: number; readonly byteCount: number }
  );

const PREFIX_VALUES = 2 ** 52;
const FEWEST_STEPS = 16;
/** A byte, or the end of the text. */
const TEXT_BASE = 257;

export function planSortPrefix(batch: Batch, types: readonly DataType[], order: readonly ColumnOrder[]): SortPrefix {
  const digits: Digit[] = [];
  let room = PREFIX_VALUES;
  for (const key of order) {
    const digit =
      room > FEWEST_STEPS ? planDigit(batch.columns[key.ordinal], types[key.ordinal], key, room - 1) : undefined;
    if (digit !== undefined) digits.push(digit);
    if (!digit?.isWhole) return { digits, isWhole: false };
    room = Math.floor(room / (digit.steps + 1));
  }
  return { digits, isWhole: true };
}

export function prefixBits({ digits }: SortPrefix): number {
  const prefixCount = digits.reduce((product, { steps }) => product * (steps + 1), 1);
  return Math.floor(Math.log2(prefixCount)) + 1;
}

function planDigit(column: Column, type: DataType, key: ColumnOrder, mostSteps: number): Digit | undefined {
  if (column.layout === 'bytes')
    return column.codes === null && isHashable(type) ? planText(column, key, mostSteps) : undefined;
  if (column.layout === 'boolean') return { ...key, kind: 'number', min: 0, scale: 1, steps: 2, isWhole: true };
  if (!('values' in column) || (column.layout === 'exact' && column.limbs !== null)) return undefined;
  const extent = extentOf(column.values, column.nulls, column.length);
  const { min, max } = extent.min <= extent.max ? extent : { min: 0, max: 0 };
  if (column.layout !== 'float64' && max - min < mostSteps)
    return { ...key, kind: 'number', min, scale: 1, steps: max - min + 1, isWhole: true };
  const scale = (mostSteps - 1) / (max - min);
  return scale > 0 && Number.isFinite(scale)
    ? { ...key, kind: 'number', min, scale, steps: mostSteps, isWhole: false }
    : undefined;
}

/** Skips the bytes with which all the strings start, such as `https://`. */
function planText({ length, nulls, bytes, offsets }: BytesColumn, key: ColumnOrder, mostSteps: number): Digit {
  let sample = -1;
  let skipped = 0;
  let longest = 0;
  for (let row = 0; row < length; row++) {
    if (nulls !== null && nulls[row] !== 0) continue;
    const size = offsets[row + 1] - offsets[row];
    if (sample < 0) [sample, skipped] = [offsets[row], size];
    let shared = 0;
    while (shared < skipped && shared < size && bytes[offsets[row] + shared] === bytes[sample + shared]) shared++;
    skipped = shared;
    longest = Math.max(longest, size);
  }
  let byteCount = 0;
  while (byteCount < longest - skipped && TEXT_BASE ** (byteCount + 1) <= mostSteps) byteCount++;
  return {
    ...key,
    kind: 'text',
    skipped,
    byteCount,
    steps: TEXT_BASE ** byteCount,
    isWhole: byteCount === longest - skipped,
  };
}

/** Sets `prefixes[row]` for the rows from `start` to `end`. */
export function fillPrefixes(
  { digits }: SortPrefix,
  batch: Batch,
  start: number,
  end: number,
  prefixes: Float64Array,
): void {
  prefixes.fill(0, start, end);
  for (const digit of digits) {
    const { steps, descending, nullsFirst } = digit;
    const column = batch.columns[digit.ordinal];
    const { nulls } = column;
    const stepOf = stepReader(digit, column);
    for (let row = start; row < end; row++) {
      let place = nullsFirst ? 0 : steps;
      if (nulls === null || nulls[row] === 0)
        place = (descending ? steps - 1 - stepOf(row) : stepOf(row)) + (nullsFirst ? 1 : 0);
      prefixes[row] = prefixes[row] * (steps + 1) + place;
    }
  }
}

function stepReader(digit: Digit, column: Column): (row: number) => number {
  if (digit.kind === 'number') {
    const { values } = column as Extract<Column, { values: unknown }>;
    const { min, scale, steps } = digit;
    return (row) => {
      const step = Math.floor((values[row] - min) * scale);
      // NaN fails the test, and so takes the last step.
      return step < steps ? step : steps - 1;
    };
  }
  const { bytes, offsets } = column as BytesColumn;
  const { skipped, byteCount } = digit;
  return (row) => {
    const first = offsets[row] + skipped;
    let step = 0;
    for (let at = first; at < first + byteCount; at++)
      step = step * TEXT_BASE + (at < offsets[row + 1] ? bytes[at] + 1 : 0);
    return step;
  };
}
