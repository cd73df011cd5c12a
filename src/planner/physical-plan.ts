import type { Extent } from '../columns/extent.ts';
import type { AggregateCall, Attribute, Call, Expression, NamedExpression, UdfDefinition } from '../plan/expression.ts';
import type { MemoryScan, Range, Scan, Values } from '../plan/logical-plan.ts';
import type { DataType } from '../types/data-type.ts';

/** Stages run one after another. Each leaves a result that the pipelines of later ones read. */
export interface PhysicalPlan {
  readonly stages: readonly Stage[];
  readonly output: Rows;
  /** For tests: every stage that can spill does. */
  readonly alwaysSpills?: boolean;
}

export type StageId = number;

/** The values of `columns` for each row that the pipelines give, one pipeline after another. */
export interface Rows {
  readonly pipelines: readonly Pipeline[];
  readonly columns: readonly Expression[];
}

/** A source and the steps that its rows pass through. With its stage's sink, it becomes one loop. */
export interface Pipeline {
  readonly source: Source;
  /** Names the columns of the source's batches. */
  readonly attributes: readonly Attribute[];
  readonly steps: readonly Step[];
  /** The most rows in one call of the generated function. */
  readonly batchRows: number;
}

export type Source = Scan | MemoryScan | Values | Range | StageSource | SpilledSource;

/** Some columns of rows on disk. Only a running query makes pipelines with this source. */
export interface SpilledSource {
  readonly kind: 'spilled';
  readonly blocks: readonly SpilledBlock[];
  readonly ordinals: readonly number[];
  /** Where the rows are one sorted partition: all their columns are read, then one more for each function. */
  readonly window?: SpilledWindow;
}

export interface SpilledWindow extends WindowSpec {
  readonly types: readonly DataType[];
}

/** The rows `start` to `end` of a batch that takes `size` bytes of an open file. */
export interface SpilledBlock {
  readonly file: string;
  readonly descriptor: number;
  readonly position: number;
  readonly size: number;
  readonly rowCount: number;
  readonly start: number;
  readonly end: number;
}

export type StageSource =
  /** Some columns of what a collect, dictionary or recursion stage stored. */
  | { readonly kind: 'stored'; readonly stage: StageId; readonly ordinals: readonly number[] }
  /** The sorted columns, then one more for each function of the window. */
  | { readonly kind: 'sorted'; readonly stage: StageId; readonly window?: WindowSpec }
  /** The keys, then the aggregates. */
  | { readonly kind: 'groups'; readonly stage: StageId; readonly grouping: Grouping }
  /** A join table's columns, then a BOOLEAN that tells whether any probe matched the row. */
  | { readonly kind: 'joinTable'; readonly stage: StageId };

export interface BatchUdf {
  readonly definition: UdfDefinition;
  readonly argOrdinals: readonly number[];
}

export type Step =
  | { readonly kind: 'filter'; readonly condition: Expression }
  | { readonly kind: 'project'; readonly items: readonly NamedExpression[] }
  | ExpandStep
  | GenerateStep
  | ProbeStep
  | KeyFilterStep
  | DecodeStep
  | BatchCallsStep;

/** Ends one loop and starts another. Between them, `columns` are gathered in batches and each UDF adds one more. */
export interface BatchCallsStep {
  readonly kind: 'batchCalls';
  readonly columns: readonly Expression[];
  readonly udfs: readonly BatchUdf[];
  /** Names all of those columns. */
  readonly attributes: readonly Attribute[];
}

export interface ExpandStep {
  readonly kind: 'expand';
  readonly added: readonly Attribute[];
  readonly projections: readonly (readonly Expression[])[];
}

export interface GenerateStep {
  readonly kind: 'generate';
  readonly generator: Call;
  readonly added: readonly Attribute[];
  readonly outer: boolean;
}

/**
 * What a probing row gives: each match (`inner`); each match, or NULLs (`outer`; `single` allows one match at most);
 * itself if it has a match, or none, or in any case (`semi`, `anti`, `mark`); or nothing (`flagOnly`).
 */
export type ProbeMode = 'inner' | 'outer' | 'single' | 'semi' | 'anti' | 'mark' | 'flagOnly';

export interface ProbeStep {
  readonly kind: 'probe';
  readonly stage: StageId;
  readonly mode: ProbeMode;
  readonly keys: readonly Expression[];
  readonly nullSafe: readonly boolean[];
  /** Names the table's columns, of which the first are its keys. */
  readonly tableAttributes: readonly Attribute[];
  readonly residual: Expression;
  readonly flagsMatches: boolean;
  readonly mark?: Attribute;
  /** A match's range in the table overlaps this one. The residual still decides. */
  readonly range?: Edges<Expression>;
}

/** A missing edge is open. */
export interface Edges<Value> {
  readonly low?: RangeEdge<Value>;
  readonly high?: RangeEdge<Value>;
}

export interface RangeEdge<Value> {
  readonly value: Value;
  /** Otherwise a NULL matches nothing. */
  readonly isOpenIfNull: boolean;
}

/** The edges are ordinals of the table's columns. */
export type TableRange = Edges<number>;

/** Drops early the rows whose key a later join cannot find. It may let others through. */
export interface KeyFilterStep {
  readonly kind: 'keyFilter';
  readonly stage: StageId;
  readonly keyIndex: number;
  readonly column: Attribute;
}

/** Makes `attribute` the string that `code` stands for, in one dictionary of a dictionary stage. */
export interface DecodeStep {
  readonly kind: 'decode';
  readonly stage: StageId;
  readonly ordinal: number;
  readonly code: Attribute;
  readonly attribute: Attribute;
}

export type Stage = CollectStage | SortStage | AggregateStage | JoinTableStage | DictionaryStage | RecursionStage;

/** Stores a small table's rows, with INT codes in place of some of its strings. */
export interface DictionaryStage {
  readonly kind: 'dictionary';
  readonly id: StageId;
  readonly rows: Rows;
  readonly coded: readonly { readonly ordinal: number; readonly isOrdered: boolean }[];
}

export interface CollectStage {
  readonly kind: 'collect';
  readonly id: StageId;
  readonly rows: Rows;
  readonly offset: number;
  readonly count: number;
}

export interface ColumnOrder {
  readonly ordinal: number;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** A stable sort. With a finite count it keeps only the rows that can still be among the first. */
export interface SortStage {
  readonly kind: 'sort';
  readonly id: StageId;
  /** An estimate. */
  readonly inputRows: number;
  readonly rows: Rows;
  readonly order: readonly ColumnOrder[];
  readonly offset: number;
  readonly count: number;
  readonly rankLimit?: RankLimit;
}

/** Only rows whose place in their partition is at most `most` are needed. The sort may keep others too. */
export interface RankLimit {
  readonly ranking: 'row_number' | 'rank' | 'dense_rank';
  readonly most: number;
  /** This many of the sort's keys tell the partitions apart. */
  readonly partitionKeyCount: number;
}

export interface Grouping {
  readonly keys: readonly Expression[];
  /** Only this many of the keys tell groups apart. The others are kept from each group's first row. */
  readonly comparedKeyCount: number;
  /** Where integer keys are expected to lie. Values outside are still grouped rightly. */
  readonly keyRanges?: readonly (Extent | undefined)[];
  /** An array with a place for each combination of keys in those ranges may be this long. */
  readonly mostPlaces?: number;
  readonly aggregates: readonly AggregateCall[];
}

export interface AggregateStage {
  readonly kind: 'aggregate';
  readonly id: StageId;
  /** An estimate. */
  readonly inputRows: number;
  readonly pipelines: readonly Pipeline[];
  readonly grouping: Grouping;
}

export interface JoinTableStage {
  readonly kind: 'joinTable';
  readonly id: StageId;
  /** An estimate. */
  readonly inputRows: number;
  /** The first columns are the keys. */
  readonly rows: Rows;
  /** One for each key. */
  readonly nullSafe: readonly boolean[];
  readonly flagsMatches: boolean;
  readonly range?: TableRange;
  /** With more rows than this the estimates were wrong, and the other side should be the table. */
  readonly mostRows?: number;
  readonly isTurned?: boolean;
  /** The name of a join hint on either side. */
  readonly hint?: string;
}

/** While `step` runs, this stage's result is the rows of the round before. Afterwards it is all rows. */
export interface RecursionStage {
  readonly kind: 'recursion';
  readonly id: StageId;
  readonly anchor: Rows;
  readonly step: PhysicalPlan;
  readonly maxLevels: number;
  readonly maxRows: number;
  readonly enoughRows: number;
}

/** Windows that share their partitions and order, over rows that are sorted that way. */
export interface WindowSpec {
  readonly partitionBy: readonly ColumnOrder[];
  readonly orderBy: readonly ColumnOrder[];
  readonly functions: readonly WindowFunctionSpec[];
}

export type WindowBound =
  | { readonly kind: 'unbounded' | 'currentPeers' }
  | { readonly kind: 'rows'; readonly offset: number }
  | { readonly kind: 'value'; readonly ordinal: number };

export interface WindowFunctionSpec {
  readonly call: AggregateCall | Call;
  /** For an aggregate, its arguments are followed by its sort keys. */
  readonly argOrdinals: readonly number[];
  readonly filterOrdinal?: number;
  readonly start: WindowBound;
  readonly end: WindowBound;
}
