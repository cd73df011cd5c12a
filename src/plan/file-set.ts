import type { Field } from '../types/data-type.ts';
import type { Environment } from '../types/environment.ts';
import type { Row, Value } from '../types/value.ts';

/** The files of a table, pinned when the query was analyzed, with all that is needed to read them. */
export interface FileSet {
  readonly format: string;
  /** Keys are in lower case. */
  readonly options: Readonly<Record<string, string>>;
  /** The columns in the files, then the last `partitionColumnCount`, which come from folder names. */
  readonly schema: readonly Field[];
  readonly partitionColumnCount: number;
  readonly files: readonly DataFile[];
  readonly statistics: TableStatistics;
  /** Doubts about what was guessed, for whoever reads the files. */
  readonly notices?: readonly string[];
  readonly env: Environment;
}

export interface DataFile {
  readonly path: string;
  readonly size: number;
  readonly modified: number;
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
