import type { DataType } from '../../types/data-type.ts';
import type { Expression } from './expression.ts';
import type { Node, ObjectName, PartitionSpec, Properties, Sourced } from './node.ts';
import type { Relation } from './relation.ts';

export type TableStatement =
  | CreateTable
  | CreateTableLike
  | CreateIndex
  | AlterTable
  | DropTable
  | TruncateTable
  | RepairTable
  | Analyze
  | Insert
  | InsertDirectory
  | MultiInsert;

export interface ColumnDefinition extends Node {
  readonly name: string;
  readonly type: DataType;
  readonly notNull: boolean;
  readonly comment?: string;
  readonly default?: Sourced<Expression>;
}

export interface Bucketing {
  readonly count: number;
  readonly columns: readonly string[];
  readonly sortColumns: readonly string[];
}

export interface TableClauses {
  /** USING, as written. */
  readonly provider?: string;
  /** Hive's STORED AS, as written. */
  readonly storedAs?: string;
  readonly options: Properties;
  readonly properties: Properties;
  /** A column with a type is declared here, and is not among the table's `columns`. */
  readonly partitionedBy: readonly { readonly name: string; readonly type?: DataType; readonly comment?: string }[];
  readonly bucketing?: Bucketing;
  readonly clusterBy?: readonly (readonly string[])[];
  readonly location?: string;
  readonly comment?: string;
  readonly collation?: string;
}

export interface CreateTable extends Node, TableClauses {
  readonly kind: 'createTable';
  readonly name: ObjectName;
  /** What to do when the table exists. `replace` needs it to exist; `createOrReplace` does not. */
  readonly mode: 'create' | 'ifNotExists' | 'replace' | 'createOrReplace';
  readonly external: boolean;
  /** Its rows are kept in memory, for this session alone. */
  readonly temporary?: boolean;
  readonly columns: readonly ColumnDefinition[];
  readonly query?: Relation;
}

export interface CreateTableLike extends Node, TableClauses {
  readonly kind: 'createTableLike';
  readonly name: ObjectName;
  readonly ifNotExists: boolean;
  readonly source: ObjectName;
}

/** An index that enforces nothing, which libraries create along with a table. */
export interface CreateIndex extends Node {
  readonly kind: 'createIndex';
  readonly table: ObjectName;
}

/** ALTER TABLE, and the forms of ALTER VIEW that it shares. COMMENT ON TABLE is `setComment`. */
export interface AlterTable extends Node {
  readonly kind: 'alterTable';
  readonly target: 'table' | 'view';
  readonly name: ObjectName;
  readonly action: AlterAction;
}

export type ColumnPlacement = { readonly kind: 'first' } | { readonly kind: 'after'; readonly column: string };

export interface AddedColumn extends ColumnDefinition {
  /** The path of the struct that gains the field. Empty for a top-level column. */
  readonly parent: readonly string[];
  readonly placement?: ColumnPlacement;
}

export interface ColumnChange extends Node {
  readonly path: readonly string[];
  /** Only in Hive's `CHANGE COLUMN old new type`. */
  readonly newName?: string;
  readonly type?: DataType;
  readonly comment?: string;
  readonly notNull?: boolean;
  readonly placement?: ColumnPlacement;
  /** Null for DROP DEFAULT. */
  readonly default?: Sourced<Expression> | null;
}

export type AlterAction =
  | { readonly kind: 'rename'; readonly to: ObjectName }
  | { readonly kind: 'setProperties'; readonly properties: Properties }
  | { readonly kind: 'unsetProperties'; readonly keys: readonly string[]; readonly ifExists: boolean }
  | { readonly kind: 'setComment'; readonly comment: string | null }
  | { readonly kind: 'setCollation'; readonly collation: string }
  | { readonly kind: 'setLocation'; readonly location: string; readonly partition?: PartitionSpec }
  | {
      readonly kind: 'setSerde';
      readonly serde?: string;
      readonly properties: Properties;
      readonly partition?: PartitionSpec;
    }
  | { readonly kind: 'clusterBy'; readonly columns: readonly (readonly string[])[] }
  | { readonly kind: 'addColumns' | 'replaceColumns'; readonly columns: readonly AddedColumn[] }
  | { readonly kind: 'dropColumns'; readonly paths: readonly (readonly string[])[]; readonly ifExists: boolean }
  | { readonly kind: 'renameColumn'; readonly path: readonly string[]; readonly to: string }
  | { readonly kind: 'alterColumns'; readonly changes: readonly ColumnChange[] }
  | {
      readonly kind: 'addPartitions';
      readonly partitions: readonly { readonly spec: PartitionSpec; readonly location?: string }[];
      readonly ifNotExists: boolean;
    }
  | { readonly kind: 'dropPartitions'; readonly partitions: readonly PartitionSpec[]; readonly ifExists: boolean }
  | { readonly kind: 'renamePartition'; readonly from: PartitionSpec; readonly to: PartitionSpec }
  | { readonly kind: 'recoverPartitions' }
  | { readonly kind: 'addConstraint'; readonly name: string; readonly condition: Sourced<Expression> }
  | { readonly kind: 'dropConstraint'; readonly name: string; readonly ifExists: boolean };

export interface DropTable extends Node {
  readonly kind: 'dropTable';
  readonly name: ObjectName;
  readonly ifExists: boolean;
}

export interface TruncateTable extends Node {
  readonly kind: 'truncateTable';
  readonly name: ObjectName;
  readonly partition?: PartitionSpec;
}

export interface RepairTable extends Node {
  readonly kind: 'repairTable';
  readonly name: ObjectName;
  readonly mode: 'add' | 'drop' | 'sync';
}

export type Analyze =
  | (Node & {
      readonly kind: 'analyzeTable';
      readonly name: ObjectName;
      readonly partition?: PartitionSpec;
      readonly noScan: boolean;
      readonly columns?: readonly string[] | 'all';
    })
  | (Node & { readonly kind: 'analyzeTables'; readonly database?: ObjectName; readonly noScan: boolean });

/** A WITH clause before INSERT has moved into `query`. */
export interface Insert extends Node {
  readonly kind: 'insert';
  readonly table: ObjectName;
  readonly overwrite: boolean;
  readonly options?: Properties;
  readonly partition?: PartitionSpec;
  readonly ifPartitionNotExists: boolean;
  readonly columns?: readonly string[];
  readonly byName: boolean;
  /** The rows that pass it give way to the new ones. */
  readonly replaceWhere?: Sourced<Expression>;
  /** Each value goes through `pg_catalog.cast` on its way to its column. */
  readonly castsValues?: boolean;
  readonly query: Relation;
}

export interface InsertDirectory extends Node {
  readonly kind: 'insertDirectory';
  /** May be absent when the options hold `path`. */
  readonly path?: string;
  /** USING or STORED AS. */
  readonly provider?: string;
  readonly options: Properties;
  readonly query: Relation;
}

/** `FROM t INSERT … SELECT … INSERT … SELECT …`. Each query holds the shared FROM clause. */
export interface MultiInsert extends Node {
  readonly kind: 'multiInsert';
  readonly inserts: readonly (Insert | InsertDirectory)[];
}
