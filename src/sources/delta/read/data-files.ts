import type { DataFile, FileSet } from '../../../plan/file-set.ts';
import type { Field } from '../../../types/data-type.ts';
import type { Environment } from '../../../types/environment.ts';
import type { AddFile, DeletionVector } from '../log/actions.ts';
import { resolveUri } from '../log/locations.ts';
import type { TableState } from '../log/snapshot.ts';
import { layoutOf, type TableLayout } from '../table/layout.ts';
import { partitionReader } from '../table/partition-values.ts';
import { liveRowCount } from '../table/statistics.ts';

/** For estimates, where a file has no statistics. */
const GUESSED_BYTES_PER_ROW = 32;

/** A Parquet file of a Delta table, with what the log says of it. Plain data. */
export interface DeltaFile extends DataFile {
  readonly root: string;
  readonly stats?: string | null;
  readonly deletionVector?: DeletionVector | null;
  /** Where present, no rows but these are read. */
  readonly onlyRows?: DeletionVector | null;
  /** In a change feed, what has happened to all its rows, where the file itself does not say. */
  readonly changeType?: string;
}

export function dataFileReader(table: TableState, env: Environment): (file: AddFile) => DeltaFile {
  const { root } = table;
  const readValues = partitionReader(layoutOf(table).partitionColumns, env);
  return ({ path, size, modificationTime, partitionValues, stats, deletionVector }) => ({
    root,
    path: resolveUri(root, path),
    size,
    modified: modificationTime ?? 0,
    partitionValues: readValues(partitionValues),
    stats,
    deletionVector,
  });
}

/** Some files of a table, for a scan. */
export function fileSetOf(table: TableState, files: readonly AddFile[], env: Environment): FileSet {
  return {
    ...columnsOf(layoutOf(table)),
    format: 'delta',
    options: {},
    files: files.map(dataFileReader(table, env)),
    statistics: { rowCount: estimatedRows(files), columns: [] },
    env,
  };
}

export function estimatedRows(files: readonly Pick<AddFile, 'size' | 'stats' | 'deletionVector'>[]): number {
  return files.reduce((total, file) => total + (liveRowCount(file) ?? Math.ceil(file.size / GUESSED_BYTES_PER_ROW)), 0);
}

/** `inFiles` and `perFile` are further columns, which come after those of the table. */
export function columnsOf(
  { columns, dataColumns, partitionColumns }: TableLayout,
  inFiles: readonly Field[] = [],
  perFile: readonly Field[] = [],
): Pick<FileSet, 'schema' | 'storedSchema' | 'partitionColumnCount' | 'columnOrder'> {
  const scanned = [...dataColumns, ...inFiles, ...partitionColumns, ...perFile];
  return {
    schema: scanned.map(({ name, type, comment }) => ({ name, type, comment })),
    storedSchema: [...dataColumns.map(({ sought }) => sought), ...inFiles],
    partitionColumnCount: partitionColumns.length + perFile.length,
    columnOrder: [...columns, ...inFiles, ...perFile].map((column) => scanned.indexOf(column)),
  };
}
