import type { Batch } from '../columns/column.ts';
import type { Exact } from '../types/exact.ts';
import type { Row, Value } from '../types/value.ts';
import type { AggregateCall, Attribute, Call, Expression, NamedExpression, SortKey, WindowCall } from './expression.ts';
import type { FileSet, TableStatistics } from './file-set.ts';
import type { RowCopy } from './row-copy.ts';

/** What a query means, as a tree of relational operators. Immutable plain data. `outputOf` gives a node's columns. */
export type LogicalPlan =
  | Scan
  | MemoryScan
  | Values
  | Range
  | Filter
  | Project
  | Aggregate
  | Expand
  | Window
  | Generate
  | Sort
  | Limit
  | Join
  | Union
  | SetOperation
  | Hint
  | With
  | Recursion
  | SharedScan;

/** A leaf that reads some columns of something stored: `output[i]` is its column `ordinals[i]`. */
interface ColumnSelection {
  readonly output: readonly Attribute[];
  readonly ordinals: readonly number[];
}

export interface Scan extends ColumnSelection {
  readonly kind: 'scan';
  readonly name: string;
  readonly files: FileSet;
  /** Conditions that a Filter above also applies. The source may use them to skip data. */
  readonly pruning: readonly Expression[];
}

/** A cached table, or data that a program registered. */
export interface MemoryScan extends ColumnSelection {
  readonly kind: 'memoryScan';
  readonly name: string;
  readonly batches: readonly Batch[];
  readonly statistics: TableStatistics;
  /** Stands in for the batches of a cached relation. */
  readonly copy?: RowCopy;
  /** Present for a virtual table, until the optimizer has called it for the batches. */
  readonly fill?: VirtualRows;
  /** Present for a table whose rows are on a cluster. Such a plan is printed as SQL, and never runs here. */
  readonly clusterName?: readonly string[];
}

/** Gives at least the rows that have these values, by column name. May throw `Pending`. */
export type VirtualRows = (wanted: Readonly<Record<string, Value>>) => readonly Batch[];

/** Constant rows. A SELECT without FROM reads one row of no columns. */
export interface Values {
  readonly kind: 'values';
  readonly output: readonly Attribute[];
  readonly rows: readonly Row[];
}

export interface Range {
  readonly kind: 'range';
  readonly attribute: Attribute;
  readonly start: Exact;
  readonly end: Exact;
  readonly step: Exact;
}

export interface Filter {
  readonly kind: 'filter';
  readonly input: LogicalPlan;
  readonly condition: Expression;
}

/** An item that passes a column through may keep its id, under any name. Any other item has a new id. */
export interface Project {
  readonly kind: 'project';
  readonly input: LogicalPlan;
  readonly items: readonly NamedExpression[];
}

/** Outputs the keys, then the aggregates. With no keys there is exactly one row. Keys take ids as a Project's items do. */
export interface Aggregate {
  readonly kind: 'aggregate';
  readonly input: LogicalPlan;
  readonly keys: readonly NamedExpression[];
  readonly aggregates: readonly { readonly attribute: Attribute; readonly expression: AggregateCall }[];
}

/** Outputs the input's columns and `added`, once for each list of `projections`: grouping sets and UNPIVOT. */
export interface Expand {
  readonly kind: 'expand';
  readonly input: LogicalPlan;
  readonly added: readonly Attribute[];
  readonly projections: readonly (readonly Expression[])[];
}

/** Outputs the input's columns, then one for each call. The calls may have different windows. */
export interface Window {
  readonly kind: 'window';
  readonly input: LogicalPlan;
  readonly calls: readonly { readonly attribute: Attribute; readonly expression: WindowCall }[];
}

/** Outputs the input's columns and `added`, for each row that the generator gives; with `outer`, at least once. */
export interface Generate {
  readonly kind: 'generate';
  readonly input: LogicalPlan;
  readonly generator: Call;
  readonly added: readonly Attribute[];
  readonly outer: boolean;
}

export interface Sort {
  readonly kind: 'sort';
  readonly input: LogicalPlan;
  readonly keys: readonly SortKey[];
}

export interface Limit {
  readonly kind: 'limit';
  readonly input: LogicalPlan;
  /** Infinity for an OFFSET alone. */
  readonly count: number;
  readonly offset: number;
}

/**
 * - `semi` and `anti` output the left columns only.
 * - `single` is a left join that fails when a row has two matches: a scalar subquery.
 * - `mark` outputs each left row once, with a BOOLEAN that tells whether it has a match.
 */
export type JoinType = 'inner' | 'left' | 'right' | 'full' | 'semi' | 'anti' | 'single' | 'mark';

export interface Join {
  readonly kind: 'join';
  readonly joinType: JoinType;
  readonly left: LogicalPlan;
  readonly right: LogicalPlan;
  /** TRUE for a cross join. The planner finds its keys among the conjuncts: calls of `=` and `<=>`. */
  readonly condition: Expression;
  /** The added column of a `mark` join. It is never NULL. */
  readonly mark?: Attribute;
  /** The right side refers to columns of the left. The optimizer removes this. */
  readonly lateral?: boolean;
}

/** UNION ALL. The inputs' columns match `output` by position, and have its types. Its ids are new. */
export interface Union {
  readonly kind: 'union';
  readonly inputs: readonly LogicalPlan[];
  readonly output: readonly Attribute[];
}

/** Outputs the left columns; the right ones have the same types. The optimizer turns it into joins or aggregates. */
export interface SetOperation {
  readonly kind: 'setOperation';
  readonly operation: 'intersect' | 'except';
  readonly all: boolean;
  readonly left: LogicalPlan;
  readonly right: LogicalPlan;
}

/** A hint for the nearest join; see `join-hints.ts`. */
export interface Hint {
  readonly kind: 'hint';
  readonly input: LogicalPlan;
  readonly name: string;
}

/** Computes `definition` once, for every SharedScan of `sharedId` in `body`. The definition is never correlated. */
export interface With {
  readonly kind: 'with';
  readonly sharedId: number;
  readonly definition: LogicalPlan;
  readonly body: LogicalPlan;
}

/** A recursive CTE. In `step`, a SharedScan of `sharedId` reads the rows of the round before. Columns match by position. */
export interface Recursion {
  readonly kind: 'recursion';
  readonly sharedId: number;
  readonly anchor: LogicalPlan;
  readonly step: LogicalPlan;
  readonly output: readonly Attribute[];
  readonly maxLevels: number;
  readonly maxRows: number;
  /** Stop without an error once there are this many rows: a LIMIT above needs no more. */
  readonly enoughRows?: number;
}

export interface SharedScan extends ColumnSelection {
  readonly kind: 'sharedScan';
  readonly sharedId: number;
  readonly name: string;
  /** What the optimizer expects the shared rows to be like. */
  readonly statistics?: TableStatistics;
}
