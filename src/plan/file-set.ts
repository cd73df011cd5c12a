import type { Field } from '../types/data-type.ts';
import type { Environment } from '../types/environment.ts';
import type { Row, Value } from '../types/value.ts';
import type { Confinement } from './confinement.ts';

/** The files of a table, pinned when the query was analyzed, with all that is needed to read them. */
export interface FileSet {
  readonly format: string;
  /** Keys are in lower case. */
  readonly options: Readonly<Record<string, string>>;
  /** The columns in the files, then the last `partitionColumnCount`, which come from folder names. */
  readonly schema: readonly Field[];
  readonly partitionColumnCount: number;
  /** The ordinals in the order in which the table declares its columns, where that is another. */
  readonly columnOrder?: readonly number[];
  /** The columns as the files know them, where that may be under other names. */
  readonly storedSchema?: readonly Field[];
  /** The place in the schema of `_metadata`, if its last field is to hold the number of each row in its file. */
  readonly rowIndexOrdinal?: number;
  readonly files: readonly DataFile[];
  /** Stands in for `files` in a table of many partitions, until the optimizer knows which of them are wanted. */
  readonly unlisted?: UnlistedFiles;
  readonly statistics: TableStatistics;
  /** Doubts about what was guessed, for whoever reads the files. */
  readonly notices?: readonly string[];
  /** Present where CACHE TABLE has asked for the decoded columns to be kept: the name under which they are. */
  readonly cachedTable?: string;
  readonly env: Environment;
  /** That of the session which reads them. It travels with the plan, and so holds on every worker. */
  readonly confinement?: Confinement;
}

/** Before files are listed, the row lacks the columns that have a value for each file. */
export type PartitionFilter = (partitionValues: Row) => boolean;

export interface UnlistedFiles {
  /** The same only for the same table. */
  readonly id: string;
  /** It may throw `Pending`, as a lookup in the catalog does. */
  list(isWanted: PartitionFilter): readonly DataFile[];
}

export interface DataFile {
  readonly path: string;
  readonly size: number;
  readonly modified: number;
  /** As the storage gave it. Absent for a file that is never written again. */
  readonly changed?: number;
  /** An object store's name for the contents that were listed. */
  readonly tag?: string;
  readonly partitionValues: Row;
}

/** Estimates, for choosing plans. No answer may depend on them. */
export interface TableStatistics {
  readonly rowCount: number;
  /** By ordinal. May be shorter than the schema. */
  readonly columns: readonly ColumnStatistics[];
}

export interface ColumnStatistics {
  readonly min?: Value;
  readonly max?: Value;
  readonly nullCount?: number;
  readonly distinctCount?: number;
}

/** The columns as `SELECT *` gives them. */
export function declaredSchema({ schema, columnOrder }: FileSet): readonly Field[] {
  return columnOrder?.map((ordinal) => schema[ordinal]) ?? schema;
}

export function withFilesListed(set: FileSet, isWanted: PartitionFilter = () => true): FileSet {
  return set.unlisted === undefined ? set : { ...set, files: set.unlisted.list(isWanted), unlisted: undefined };
}
