import type { Batch, Column } from '../columns/column.ts';
import { totalRows } from '../columns/concat.ts';
import { extentOf } from '../columns/extent.ts';
import type { ColumnStatistics, TableStatistics } from '../plan/file-set.ts';

/** What the optimizer would learn from a file's footer, for rows that are in memory. */
export function statisticsOfBatches(batches: readonly Batch[]): TableStatistics {
  const columns = (batches[0]?.columns ?? []).map((_, ordinal) =>
    columnStatistics(batches.map((batch) => batch.columns[ordinal])),
  );
  return { rowCount: totalRows(batches), columns };
}

function columnStatistics(pieces: readonly Column[]): ColumnStatistics {
  const nullCount = pieces.reduce((sum, piece) => sum + countNulls(piece), 0);
  return { nullCount, ...rangeOf(pieces), distinctCount: largestDictionary(pieces) };
}

function countNulls({ nulls, length }: Column): number {
  let count = 0;
  if (nulls !== null) for (let row = 0; row < length; row++) count += nulls[row];
  return count;
}

function rangeOf(pieces: readonly Column[]): ColumnStatistics {
  let [min, max] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const piece of pieces) {
    if (!('values' in piece) || piece.layout === 'boolean') return {};
    const extent = extentOf(piece.values, piece.nulls, piece.length);
    min = Math.min(min, extent.min);
    max = Math.max(max, extent.max);
  }
  return min <= max ? { min, max } : {};
}

/** The last batch of a run may be too short for a dictionary, so most having one is enough. */
function largestDictionary(pieces: readonly Column[]): number | undefined {
  const sizes = pieces.flatMap((piece) =>
    piece.layout === 'bytes' && piece.codes !== null ? [piece.offsets.length - 1] : [],
  );
  return sizes.length * 2 >= pieces.length ? sizes.reduce((largest, size) => Math.max(largest, size)) : undefined;
}
