import type { Field } from '../../types/data-type.ts';
import type { Expression } from './expression.ts';
import type { Node, ObjectName, Sourced } from './node.ts';
import type { AsOf, Relation, With } from './relation.ts';

/** The statements that only Delta tables take. */
export type DeltaStatement = RowChange | Optimize | Vacuum | Restore | ConvertToDelta | DescribeLog;

export type RowChange = Update | Delete | Merge;

interface ChangedTable extends Node {
  readonly name: ObjectName;
  readonly alias?: string;
  /** A WITH clause before the statement. */
  readonly commonTables?: Omit<With, 'input'>;
}

export interface Assignment extends Node {
  /** A column or a field inside one, which the table's name may qualify. */
  readonly path: readonly string[];
  readonly value: Expression;
}

export interface Update extends ChangedTable {
  readonly kind: 'update';
  readonly assignments: readonly Assignment[];
  readonly where?: Sourced<Expression>;
}

export interface Delete extends ChangedTable {
  readonly kind: 'delete';
  readonly where?: Sourced<Expression>;
}

export interface Merge extends ChangedTable {
  readonly kind: 'merge';
  readonly evolvesSchema: boolean;
  readonly source: Relation;
  readonly on: Sourced<Expression>;
  readonly clauses: readonly MergeClause[];
}

export interface MergeClause extends Node {
  readonly when: 'matched' | 'notMatched' | 'notMatchedBySource';
  readonly condition?: Expression;
  readonly action: 'update' | 'delete' | 'insert';
  readonly assignments: readonly Assignment[] | '*';
}

export interface Optimize extends Node {
  readonly kind: 'optimize';
  readonly name: ObjectName;
  readonly where?: Sourced<Expression>;
  readonly zOrderBy: readonly (readonly string[])[];
}

export interface Vacuum extends Node {
  readonly kind: 'vacuum';
  readonly name: ObjectName;
  readonly retainedHours?: number;
  readonly dryRun: boolean;
}

export interface Restore extends Node {
  readonly kind: 'restore';
  readonly name: ObjectName;
  readonly asOf: AsOf;
}

export interface ConvertToDelta extends Node {
  readonly kind: 'convertToDelta';
  readonly name: ObjectName;
  readonly collectsStatistics: boolean;
  readonly partitionedBy: readonly Field[];
}

export interface DescribeLog extends Node {
  readonly kind: 'describeHistory' | 'describeDetail';
  readonly name: ObjectName;
  readonly limit?: number;
}
