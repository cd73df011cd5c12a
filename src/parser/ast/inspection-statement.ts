import type { Node, ObjectName, PartitionSpec } from './node.ts';
import type { Relation } from './relation.ts';
import type { Statement } from './statement.ts';

/** SHOW, DESCRIBE and EXPLAIN. */
export type InspectionStatement =
  | ShowObjects
  | ShowTableExtended
  | ShowTableProperties
  | ShowColumns
  | ShowPartitions
  | ShowFunctions
  | ShowCreateTable
  | ShowCurrentDatabase
  | DescribeTable
  | DescribeQuery
  | DescribeObject
  | Explain;

export interface ShowObjects extends Node {
  readonly kind: 'showCatalogs' | 'showDatabases' | 'showTables' | 'showViews';
  /** What follows FROM or IN. */
  readonly parent?: ObjectName;
  readonly pattern?: string;
}

export interface ShowTableExtended extends Node {
  readonly kind: 'showTableExtended';
  readonly parent?: ObjectName;
  readonly pattern: string;
  readonly partition?: PartitionSpec;
}

export interface ShowTableProperties extends Node {
  readonly kind: 'showTableProperties';
  readonly name: ObjectName;
  readonly key?: string;
}

export interface ShowColumns extends Node {
  readonly kind: 'showColumns';
  readonly name: ObjectName;
  readonly database?: ObjectName;
}

export interface ShowPartitions extends Node {
  readonly kind: 'showPartitions';
  readonly name: ObjectName;
  readonly partition?: PartitionSpec;
}

export interface ShowFunctions extends Node {
  readonly kind: 'showFunctions';
  readonly scope: 'all' | 'user' | 'system';
  readonly parent?: ObjectName;
  readonly pattern?: string;
}

export interface ShowCreateTable extends Node {
  readonly kind: 'showCreateTable';
  readonly name: ObjectName;
  readonly asSerde: boolean;
}

export interface ShowCurrentDatabase extends Node {
  readonly kind: 'showCurrentDatabase';
}

export interface DescribeTable extends Node {
  readonly kind: 'describeTable';
  readonly name: ObjectName;
  /** EXTENDED or FORMATTED. */
  readonly extended: boolean;
  readonly partition?: PartitionSpec;
  readonly column?: readonly string[];
  readonly asJson: boolean;
}

export interface DescribeQuery extends Node {
  readonly kind: 'describeQuery';
  readonly query: Relation;
}

/** A function's name may be an operator, such as `+`. */
export interface DescribeObject extends Node {
  readonly kind: 'describeDatabase' | 'describeFunction';
  readonly name: ObjectName;
  readonly extended: boolean;
}

export interface Explain extends Node {
  readonly kind: 'explain';
  readonly mode: 'simple' | 'extended' | 'formatted' | 'codegen' | 'cost' | 'analyze';
  readonly statement: Statement;
}
