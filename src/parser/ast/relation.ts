import type { Call, NamedWindow, SortItem } from './call.ts';
import type { Alias, ColumnReference, Expression } from './expression.ts';
import type { Node, ObjectName, Properties } from './node.ts';

/**
 * A query, or a part of one. The clauses after a query wrap it in this order, from the inside: `sort` or `distribute`
 * (or `sort` around `distribute`), `offset`, `limit`, `with`. A query in FROM is always under an `aliased` node.
 */
export type Relation =
  | Table
  | Values
  | TableFunction
  | FunctionRows
  | Aliased
  | Join
  | LateralView
  | Pivot
  | Unpivot
  | Sample
  | Select
  | SetOperation
  | Sort
  | Distribute
  | Limit
  | Offset
  | With
  | PipeOperator;

/** A name in FROM, or the query `TABLE name`. */
export interface Table extends Node {
  readonly kind: 'table';
  readonly name: ObjectName;
  /** `t WITH (key = value)` */
  readonly options?: Properties;
  readonly asOf?: AsOf;
}

export interface AsOf {
  readonly kind: 'version' | 'timestamp';
  readonly value: Expression;
}

/** Columns are col1, col2, … Rows may be empty, or differ in length, which the analyzer reports. */
export interface Values extends Node {
  readonly kind: 'values';
  readonly rows: readonly (readonly Expression[])[];
}

export interface TableFunction extends Node {
  readonly kind: 'tableFunction';
  readonly call: Call;
}

/** Functions in FROM, side by side. One that gives a single value gives one row. */
export interface FunctionRows extends Node {
  readonly kind: 'functionRows';
  readonly items: readonly Expression[];
  /** For each column that its function leaves unnamed. */
  readonly name: string;
  /** A last column numbers the rows. */
  readonly ordinality: boolean;
}

/** `input AS alias (columns)`. It closes the scope of a subquery, whose alias may be absent. */
export interface Aliased extends Node {
  readonly kind: 'aliased';
  readonly input: Relation;
  readonly alias?: string;
  readonly columns?: readonly string[];
  /** There may be more columns than aliases. */
  readonly namesFirstColumns?: boolean;
}

export type JoinType = 'inner' | 'cross' | 'left' | 'right' | 'full' | 'semi' | 'anti';

/** A comma in FROM is an inner join with no condition. At most one of `natural`, `on` and `using` is set. */
export interface Join extends Node {
  readonly kind: 'join';
  readonly type: JoinType;
  readonly left: Relation;
  readonly right: Relation;
  /** The right side may refer to the left. */
  readonly lateral?: boolean;
  readonly natural?: boolean;
  readonly on?: Expression;
  readonly using?: readonly string[];
}

export interface LateralView extends Node {
  readonly kind: 'lateralView';
  readonly input: Relation;
  readonly generator: Call;
  readonly outer: boolean;
  readonly alias: string;
  readonly columns: readonly string[];
}

/** Aggregates and values may be aliases. With several columns, each value is a row. */
export interface Pivot extends Node {
  readonly kind: 'pivot';
  readonly input: Relation;
  readonly aggregates: readonly Expression[];
  readonly columns: readonly ColumnReference[];
  readonly values: readonly Expression[];
}

export interface Unpivot extends Node {
  readonly kind: 'unpivot';
  readonly input: Relation;
  readonly includeNulls: boolean;
  readonly valueColumns: readonly string[];
  readonly nameColumn: string;
  readonly groups: readonly { readonly columns: readonly ColumnReference[]; readonly alias?: string }[];
}

/** TABLESAMPLE by PERCENT or BUCKET. `TABLESAMPLE (n ROWS)` is a `limit`. */
export interface Sample extends Node {
  readonly kind: 'sample';
  readonly input: Relation;
  readonly fraction: number;
  readonly seed?: number;
}

/** One SELECT block. */
export interface Select extends Node {
  readonly kind: 'select';
  readonly hints: readonly Hint[];
  readonly distinct: boolean;
  readonly items: readonly Expression[];
  /** Absent means one row with no columns. */
  readonly from?: Relation;
  readonly where?: Expression;
  readonly groupBy?: GroupBy;
  readonly having?: Expression;
  /** Includes a WINDOW clause written after ORDER BY. */
  readonly windows: readonly NamedWindow[];
  readonly setFunctions?: SetFunctions;
  /** It and its subqueries may use the columns of any query around them, in any clause. Spark's may not. */
  readonly fullCorrelation?: boolean;
}

/** Generators that run side by side for each row. The select list knows their values as columns of these names. */
export interface SetFunctions {
  readonly calls: readonly Call[];
  readonly names: readonly string[];
  /** They run on the input, since GROUP BY uses them. */
  readonly beforeGrouping: boolean;
}

export interface Hint extends Node {
  readonly name: string;
  readonly args: readonly Expression[];
}

/**
 * `a, b WITH ROLLUP` is one `rollup` element. GROUP BY ALL and ORDER BY ALL hold the column reference `ALL`, since a
 * column of that name takes precedence.
 */
export interface GroupBy extends Node {
  readonly elements: readonly GroupingElement[];
  /** The expressions before the sets in `GROUP BY a, b GROUPING SETS (…)`. */
  readonly declared?: readonly Expression[];
}

export type GroupingElement = Expression | GroupingAnalytics;

/** Each set is a list of expressions. ROLLUP and CUBE nested in GROUPING SETS stay as elements of `sets`. */
export type GroupingAnalytics =
  | (Node & { readonly kind: 'rollup' | 'cube'; readonly sets: readonly (readonly Expression[])[] })
  | (Node & { readonly kind: 'groupingSets'; readonly sets: readonly (readonly Expression[] | GroupingAnalytics)[] });

/** A run of UNIONs of one quantifier is one node. INTERSECT and EXCEPT have two inputs. */
export interface SetOperation extends Node {
  readonly kind: 'setOperation';
  readonly operator: 'union' | 'intersect' | 'except';
  readonly all: boolean;
  readonly inputs: readonly Relation[];
}

/** ORDER BY is global; SORT BY is not. CLUSTER BY is a `sort` that is not global around a `distribute`. */
export interface Sort extends Node {
  readonly kind: 'sort';
  readonly input: Relation;
  readonly items: readonly SortItem[];
  readonly global: boolean;
}

export interface Distribute extends Node {
  readonly kind: 'distribute';
  readonly input: Relation;
  readonly keys: readonly Expression[];
}

export interface Limit extends Node {
  readonly kind: 'limit';
  readonly input: Relation;
  /** Absent for LIMIT ALL, which lifts the row limit of recursive queries. */
  readonly count?: Expression;
}

export interface Offset extends Node {
  readonly kind: 'offset';
  readonly input: Relation;
  readonly count: Expression;
}

export interface With extends Node {
  readonly kind: 'with';
  readonly recursive: boolean;
  readonly tables: readonly CommonTable[];
  readonly input: Relation;
}

export interface CommonTable extends Node {
  readonly name: string;
  readonly columns?: readonly string[];
  /** MAX RECURSION LEVEL */
  readonly maxDepth?: number;
  readonly query: Relation;
}

/**
 * `input |> operation`. Table aliases of the input stay visible after EXTEND, SET, DROP and WHERE. The operators AS,
 * JOIN, PIVOT, UNPIVOT, TABLESAMPLE, ORDER BY, LIMIT and the set operations use their ordinary nodes.
 */
export interface PipeOperator extends Node {
  readonly kind: 'pipe';
  readonly input: Relation;
  readonly operation: PipeOperation;
}

export type PipeOperation =
  /** The block has no FROM, WHERE, GROUP BY or HAVING, and may not aggregate. */
  | { readonly kind: 'select'; readonly select: Select }
  | { readonly kind: 'extend'; readonly items: readonly Expression[] }
  | { readonly kind: 'set'; readonly assignments: readonly Alias[] }
  | { readonly kind: 'drop'; readonly columns: readonly ColumnReference[] }
  /** With no condition, it only stops the next operator from seeing columns that the input has projected away. */
  | { readonly kind: 'where'; readonly condition?: Expression }
  /** The result has the keys, which may be aliases or ordinals of the input's columns, and then the items. */
  | { readonly kind: 'aggregate'; readonly items: readonly Expression[]; readonly keys: readonly Expression[] };
