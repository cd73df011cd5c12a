import type { Batch, Column } from '../columns/column.ts';
import { extentOf } from '../columns/extent.ts';
import type { ColumnStatistics, TableStatistics } from '../plan/file-set.ts';

interface PieceFigures {
  readonly nullCount: number;
  readonly min: number;
  readonly max: number;
  readonly dictionarySize?: number;
}

/** Gathers from batches what the optimizer would learn from a file's footer. */
export class BatchStatistics {
  private readonly piecesByColumn: PieceFigures[][] = [];
  private rowCount = 0;

  add({ length, columns }: Batch): void {
    this.rowCount += length;
    for (const [ordinal, column] of columns.entries()) {
      this.piecesByColumn[ordinal] ??= [];
      this.piecesByColumn[ordinal].push(figuresOf(column));
    }
  }

  total(): TableStatistics {
    return { rowCount: this.rowCount, columns: this.piecesByColumn.map(columnStatistics) };
  }
}

function figuresOf(column: Column): PieceFigures {
  const { nulls, length } = column;
  const isNumeric = 'values' in column && column.layout !== 'boolean';
  return {
    nullCount: countNulls(column),
    ...(isNumeric ? extentOf(column.values, nulls, length) : { min: Infinity, max: -Infinity }),
    dictionarySize: column.layout === 'bytes' && column.codes !== null ? column.offsets.length - 1 : undefined,
  };
}

function countNulls({ nulls, length }: Column): number {
  let count = 0;
  if (nulls !== null) for (let row = 0; row < length; row++) count += nulls[row];
  return count;
}

function columnStatistics(pieces: readonly PieceFigures[]): ColumnStatistics {
  const nullCount = pieces.reduce((sum, piece) => sum + piece.nullCount, 0);
  const min = pieces.reduce((least, piece) => Math.min(least, piece.min), Infinity);
  const max = pieces.reduce((most, piece) => Math.max(most, piece.max), -Infinity);
  return { nullCount, ...(min <= max && { min, max }), distinctCount: largestDictionary(pieces) };
}

/** The last batch may be too short for a dictionary, so most having one is enough. */
function largestDictionary(pieces: readonly PieceFigures[]): number | undefined {
  const sizes = pieces.flatMap(({ dictionarySize }) => dictionarySize ?? []);
  return sizes.length * 2 >= pieces.length ? sizes.reduce((largest, size) => Math.max(largest, size)) : undefined;
}
