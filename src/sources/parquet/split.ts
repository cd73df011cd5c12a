import { booleanOption } from '../../functions/options/format-options.ts';
import type { DataFile } from '../../plan/file-set.ts';
import type { ReadRequest, Split } from '../format.ts';
import { type Calendar, calendarOf } from '../spark-files/calendar.ts';
import { boundsMayPass, chunkStatistics, hasTrueBounds } from './metadata/chunk-statistics.ts';
import { type ColumnChunk, type Footer, loadFooter, type RowGroup } from './metadata/footer.ts';
import { findNode, leavesOf, type SchemaNode } from './metadata/schema-tree.ts';

/** One row group, with all that a reader needs from the footer. Its `estimatedRows` is exact. */
export interface RowGroupSplit extends Split {
  readonly index: number;
  /** One for each requested column; absent where the file lacks it. */
  readonly columns: readonly (SchemaNode | undefined)[];
  /** By leaf index. */
  readonly chunks: Readonly<Record<number, ColumnChunk>>;
  readonly calendar: Calendar;
  readonly verifiesChecksums: boolean;
}

/** Some other writers put wrong checksums on sound pages, which goes unnoticed because few readers look. */
const RELIABLE_CHECKSUMS = /^(parquet-mr|parquet-cpp|firesteel)/;

export async function splitIntoRowGroups(file: DataFile, request: ReadRequest): Promise<RowGroupSplit[]> {
  const footer = await loadFooter(file, request.storage);
  const { schema, ordinals, env } = request;
  const columns = ordinals.map((ordinal) => findNode(footer.columns, schema[ordinal], env.caseSensitive));
  const leaves = columns.flatMap((column) => (column ? leavesOf(column) : []));
  const calendar = calendarOf('parquet', footer.properties, request);
  const isReliable = RELIABLE_CHECKSUMS.test(footer.createdBy);
  const verifiesChecksums = booleanOption(request.options, 'parquet.page.verify-checksum.enabled', isReliable);
  let rowsSoFar = 0;
  return footer.rowGroups.flatMap((group, index) => {
    const firstRow = rowsSoFar;
    rowsSoFar += group.rowCount;
    if (group.rowCount === 0) return [];
    if (!mayMatch(group, footer, calendar, request)) {
      if (request.skipped) request.skipped.rowGroups++;
      return [];
    }
    const chunks = Object.fromEntries(leaves.map((leaf) => [leaf.index, group.chunks[leaf.index]]));
    return [
      {
        file,
        start: index,
        estimatedRows: group.rowCount,
        firstRow,
        index,
        columns,
        chunks,
        calendar,
        verifiesChecksums,
      },
    ];
  });
}

function mayMatch(group: RowGroup, footer: Footer, calendar: Calendar, { ranges, schema, env }: ReadRequest): boolean {
  return [...ranges].every(([ordinal, range]) => {
    // Beyond the schema are the partition columns.
    const field = schema.at(ordinal);
    const leaf = field && findNode(footer.columns, field, env.caseSensitive);
    if (field === undefined || leaf?.kind !== 'leaf' || !hasTrueBounds(leaf, calendar)) return true;
    const { min, max, nullCount } = chunkStatistics(group.statistics[leaf.index], leaf, field.type);
    if (nullCount === group.rowCount && min === undefined) return false;
    return boundsMayPass(range, { min, max }, field.type);
  });
}
