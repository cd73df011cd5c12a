import type { ColumnStatistics, DataFile, TableStatistics } from '../../../plan/file-set.ts';
import type { DataType, Field } from '../../../types/data-type.ts';
import { sameType } from '../../../types/type-names.ts';
import { sampleFiles } from '../../file-sample.ts';
import type { FormatContext, ValueRange } from '../../format.ts';
import { enclosingRange } from '../../value-ranges.ts';
import { BOUNDS_FIELDS } from './constants.ts';
import type { StoredStatistics } from './stored-statistics.ts';
import { loadTail } from './tail.ts';
import { findColumn, type TypeNode } from './type-tree.ts';

/** The range of a column's values when it is read as `type`. */
export function boundsOf({ bounds, boundsField }: StoredStatistics, node: TypeNode, type: DataType): ValueRange {
  const isCollated = type.kind === 'string' && type.collation !== undefined;
  return boundsField === BOUNDS_FIELDS[node.kind] && sameType(node.type, type) && !isCollated ? bounds : {};
}

/** Estimates from the footers of a few files. */
export async function tableStatistics(
  files: readonly DataFile[],
  schema: readonly Field[],
  { storage, env }: FormatContext,
): Promise<TableStatistics> {
  const { loaded: tails, scale } = await sampleFiles(files, (file) => loadTail(file, storage));
  const rowCount = Math.round(scale * tails.reduce((sum, tail) => sum + tail.rowCount, 0));
  const columns = schema.map(({ name, type }): ColumnStatistics => {
    const ranges = tails.map((tail) => {
      const node = findColumn(tail.columns, name, env.caseSensitive);
      const statistics = node && tail.statistics.at(node.id);
      return node && statistics ? boundsOf(statistics, node, type) : {};
    });
    return enclosingRange(ranges, type);
  });
  return { rowCount, columns };
}
