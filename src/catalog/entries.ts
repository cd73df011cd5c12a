import type { Batch } from '../columns/column.ts';
import type { Bucketing, NullInput, Properties, SchemaBinding } from '../parser/ast/index.ts';
import type { TableStatistics } from '../plan/file-set.ts';
import type { RowCopy } from '../plan/row-copy.ts';
import type { Field } from '../types/data-type.ts';
import type { Dialect } from '../types/dialect.ts';
import type { Settings } from '../types/environment.ts';
import type { FunctionParameter, FunctionResult, Variable, ViewColumn } from './lookup.ts';
import type { StorageLevel } from './storage-levels.ts';

// Databases, tables, views and functions outlast the process: a field that is added here is added in stored/ too.

export interface QualifiedName {
  readonly database: string;
  readonly name: string;
}

interface Annotated {
  readonly comment?: string;
  readonly collation?: string;
  readonly properties: Properties;
}

export interface DatabaseEntry extends Annotated {
  readonly name: string;
  readonly location: string;
  readonly owner: string;
}

interface Identified {
  /** Never shared with another definition, not even one that replaces this under the same name. */
  readonly id: string;
}

export type RelationEntry = TableEntry | ViewEntry | ServedTable | SourceView | MemoryView;
export type TemporaryView = ViewEntry | SourceView | MemoryView;

export interface TableEntry extends Identified, Annotated {
  readonly kind: 'table';
  readonly managed: boolean;
  /** As written after USING. */
  readonly provider: string;
  readonly options: Properties;
  readonly location: string;
  /** The last `partitionColumnCount` are the partition columns. */
  readonly columns: readonly TableColumn[];
  readonly partitionColumnCount: number;
  /** A table without partition columns has exactly one, with no values. */
  readonly partitions: readonly Partition[];
  readonly bucketing?: Bucketing;
  /** Recorded, and of no effect on the files. */
  readonly clusterBy?: readonly string[];
  /** Milliseconds since the epoch. */
  readonly createdAt: number;
  /** From ANALYZE TABLE, until the next write. */
  readonly summary?: TableSummary;
}

export interface TableColumn extends Field {
  readonly defaultText?: string;
}

export interface Partition {
  /** Each partition column's value, cast to a string. */
  readonly values: readonly (string | null)[];
  /** Present where it is not the usual `key=value` folder. */
  readonly location?: string;
  /** The committed files of a managed table, so that a write appears all at once. When absent, the folder is listed. */
  readonly files?: readonly PartitionFile[];
}

export interface PartitionFile {
  /** Relative to the partition's folder. */
  readonly name: string;
  readonly size: number;
  readonly modified: number;
  /** Known only where the folder was listed, and never stored. */
  readonly changed?: number;
  readonly tag?: string;
  /** Known for the files that the catalog lists. */
  readonly rowCount?: number;
}

export interface TableSummary {
  readonly bytes: number;
  readonly rowCount?: number;
  readonly columns: readonly ColumnSummary[];
}

export interface ColumnSummary {
  readonly name: string;
  /** As DESCRIBE prints them, by the name that it gives each. */
  readonly figures: Properties;
}

/** SQL that is analyzed anew at each use, with what it meant when it was written. */
export interface StoredText {
  readonly text: string;
  readonly dialect: Dialect;
  readonly database: string;
  readonly settings: Settings;
  readonly temporaryNames: TemporaryNames;
}

export interface TemporaryNames {
  readonly views: readonly string[];
  readonly functions: readonly string[];
  readonly variables: readonly string[];
}

export interface ViewEntry extends Identified, Annotated {
  readonly kind: 'view';
  readonly body: StoredText;
  readonly columns: readonly ViewColumn[];
  /** Absent where the view was made with schema binding modes turned off. */
  readonly schemaBinding?: SchemaBinding;
  readonly createdAt: number;
}

/** A file, or a folder of files, in a served folder. */
export interface ServedTable extends Identified {
  readonly kind: 'served';
  readonly name: string;
  readonly format: string;
  readonly path: string;
  readonly options: Properties;
}

/** A temporary view of files. */
export interface SourceView extends Identified {
  readonly kind: 'source';
  readonly format: string;
  readonly paths: readonly string[];
  readonly options: Properties;
  /** Absent where the files decide. */
  readonly schema?: readonly Field[];
}

/** A temporary view of data that a program registered, or a temporary table. */
export interface MemoryView extends Identified {
  readonly kind: 'memory';
  readonly schema: readonly Field[];
  readonly batches: readonly Batch[];
  /** It takes INSERT. */
  readonly isTable?: boolean;
}

export type FunctionEntry = SqlFunctionEntry | JavaScriptFunctionEntry;

export interface JavaScriptFunctionEntry extends Identified {
  readonly parameters: readonly FunctionParameter[];
  readonly returns: Extract<FunctionResult, { kind: 'scalar' }>;
  readonly source: string;
  readonly deterministic: boolean;
  readonly onNullInput?: NullInput;
  readonly comment?: string;
}

export interface SqlFunctionEntry extends Identified {
  readonly parameters: readonly FunctionParameter[];
  readonly returns: FunctionResult;
  readonly body: StoredText;
  readonly bodyKind: 'query' | 'expression';
  readonly readsData: boolean;
  readonly comment?: string;
}

export interface VariableEntry extends Variable {
  readonly defaultText?: string;
}

/** A relation that CACHE TABLE named. */
export interface CacheEntry extends Identified {
  readonly name: string;
  readonly level: StorageLevel;
  /** Absent until they are first computed, and for a table that is read from its own files. */
  readonly rows?: CachedRows;
}

export interface CachedRows {
  /** Sums up all that the rows were computed from. They are stale once it no longer does. */
  readonly fingerprint: string;
  readonly schema: readonly Field[];
  readonly copy: RowCopy;
  readonly statistics: TableStatistics;
}
