import { type DataType, isIntegral } from '../../types/data-type.ts';
import type { Value } from '../../types/value.ts';
import type { Attribute } from '../expression.ts';
import type { ColumnStatistics, TableStatistics } from '../file-set.ts';
import type { Range } from '../logical-plan.ts';
import { type ColumnEstimate, clampRows, type Estimate } from './estimate.ts';

const MAX_COMPLETE_SAMPLE = 2000;

export function estimateStored(
  output: readonly Attribute[],
  ordinals: readonly number[],
  statistics: TableStatistics,
): Estimate {
  const source = { rows: clampRows(statistics.rowCount) };
  const positions = new Map(output.map(({ id }, position) => [id, position]));
  return {
    rows: source.rows,
    column(id) {
      const position = positions.get(id);
      if (position === undefined) return undefined;
      return fromStatistics(statistics.columns[ordinals[position]] ?? {}, output[position].type, source);
    },
  };
}

export function estimateRange({ attribute, start, end, step }: Range): Estimate {
  const [from, to] = [Number(start), Number(end)];
  const rowCount = Math.ceil((to - from) / Number(step)) || 0;
  const column = { min: Math.min(from, to), max: Math.max(from, to), distinctCount: rowCount };
  return estimateStored([attribute], [0], { rowCount, columns: [column] });
}

/** Whether values are whole numbers inside, so that a range bounds how many there are. */
export function isDiscrete(type: DataType): boolean {
  return isIntegral(type) || type.kind === 'date' || type.kind === 'decimal';
}

export function asNumber(value: Value | undefined): number | undefined {
  const number = typeof value === 'bigint' ? Number(value) : value;
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined;
}

function fromStatistics(
  statistics: ColumnStatistics,
  type: DataType,
  source: ColumnEstimate['source'],
): ColumnEstimate {
  const min = asNumber(statistics.min);
  const max = asNumber(statistics.max);
  const span = min !== undefined && max !== undefined && isDiscrete(type) ? max - min + 1 : Infinity;
  const counted =
    credibleCount(statistics.distinctCount, span, source.rows) ?? (type.kind === 'boolean' ? 2 : undefined);
  const distinct = Math.max(1, Math.min(counted ?? Infinity, span, source.rows));
  const nullFraction = Math.min(1, (statistics.nullCount ?? 0) / source.rows);
  const basis = counted === undefined ? basisOfSpan(span, source.rows) : 'count';
  return { distinct, domain: distinct, basis, min, max, nullFraction, source };
}

/**
 * A count comes from a sample, which misses much where equal values lie together. So for a column whose range is
 * narrow enough to be filled, only a small count, or one of a good part of the range, is believed.
 */
function credibleCount(count: number | undefined, span: number, rows: number): number | undefined {
  return count !== undefined && count > MAX_COMPLETE_SAMPLE && span <= rows && count < span / 5 ? undefined : count;
}

/** A range with room for every row suggests a key, whose values the rows count. */
function basisOfSpan(span: number, rows: number): ColumnEstimate['basis'] {
  if (span === Infinity) return 'rows';
  return span < rows ? 'range' : 'count';
}
