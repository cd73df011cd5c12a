import type { IdSource } from '../plan/build.ts';
import type { Expression, Lambda, SortKey } from '../plan/expression.ts';
import type { DataType, Field } from '../types/data-type.ts';
import type { Environment } from '../types/environment.ts';
import type { Row, Value } from '../types/value.ts';
import type { Parameters } from './parameters.ts';
import type { SystemCatalog } from './postgres/catalog/system-catalog.ts';

export type FunctionDefinition = ScalarFunction | AggregateFunction | WindowFunction | GeneratorFunction;

/** What binding a function needs from the analyzer. */
export interface BindContext {
  readonly env: Environment;
  readonly ids: IdSource;
  /** Absent where no session is at hand. */
  readonly system?: SystemCatalog;
  /** The value of a foldable expression. */
  evaluate(expression: Expression): Value;
  /** Reads a type, or a DDL list of columns as a struct. */
  parseSchema(text: string): DataType;
}

/** A lambda as written. Its body is analyzed once the function says what types its parameters have. */
export interface UnboundLambda {
  readonly arity: number;
  bind(parameterTypes: readonly DataType[]): Lambda;
}

export interface CallModifiers {
  readonly distinct?: boolean;
  readonly filter?: Expression;
  readonly withinGroup?: readonly SortKey[];
  /** True for IGNORE NULLS, false for RESPECT NULLS. */
  readonly ignoreNulls?: boolean;
}

/** One call, as a definition sees it during analysis. */
export interface CallSite extends BindContext {
  /** The name or alias that was written, in lower case. */
  readonly name: string;
  /** In the order of the parameters, with defaults filled in, and cast as the parameters ask. */
  readonly args: readonly Expression[];
  readonly lambdas: readonly UnboundLambda[];
  readonly modifiers: CallModifiers;
  /** Binds a call of another function, for rewrites. An aggregate takes this call's DISTINCT and FILTER. */
  call(name: string, ...args: Expression[]): Expression;
}

/** A bound call, as a definition sees it when code is generated. */
export interface Signature<Options = unknown> {
  readonly argTypes: readonly DataType[];
  /** The value of each argument that is a literal; `undefined` for the others. */
  readonly constants: readonly (Value | undefined)[];
  readonly type: DataType;
  readonly env: Environment;
  readonly options: Options;
}

/** Takes and returns values as `types/value.ts` describes them. A lambda arrives as a JavaScript function. */
export type Implementation<Result = Value> = (...args: never[]) => Result;

export interface Binding<Options = unknown> {
  readonly type: DataType;
  /** Replaces the arguments: further casts, or bound lambdas. */
  readonly args?: readonly Expression[];
  readonly options?: Options;
  /** For aggregates: the order in which rows must arrive. */
  readonly orderBy?: readonly SortKey[];
}

interface Definition<Options> {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** One sentence, for DESCRIBE FUNCTION and the reference. Absent for a function that only rewrites can call. */
  readonly summary?: string;
  /** A query and its output as `spark-sql` prints it, with tabs between columns and a line for each row. */
  readonly example?: readonly [query: string, output: string];
  readonly parameters: Parameters;
  /**
   * Gives the strings among the arguments one collation. Where columns disagree, a `shared` one is indeterminate, and a
   * `compared` one is an error.
   */
  readonly collation?: 'shared' | 'compared';
  /** The result's type, where it is always the same. Otherwise give `bind` or `rewrite`. */
  readonly returns?: DataType;
  /** Checks what the parameters cannot express, and works out the result's type. */
  bind?(call: CallSite): Binding<Options>;
  /** Expresses the call through other functions or nodes. Where it gives `undefined`, the call is bound as usual. */
  rewrite?(call: CallSite): Expression | undefined;
  /** Spark's column name, from the text of the written arguments. The default is `name(a, b)`, defaults included. */
  label?(args: readonly string[], call: CallSite, result: Expression): string;
  /** Without this, a NULL argument gives NULL (skips the row, for an aggregate) and the implementation never sees one. */
  readonly acceptsNulls?: boolean;
}

export interface ScalarFunction<Options = unknown> extends Definition<Options> {
  readonly kind: 'scalar';
  /** The implementation, where it is the same for every call. */
  readonly run?: Implementation;
  /** Makes the implementation for one call, once in each thread: the place to compile a constant pattern. */
  prepare?(signature: Signature<Options>): Implementation;
  /** Gives a new value each time. Such a function runs on one thread, in row order, and may keep state. */
  readonly volatile?: boolean;
  /** Raises no error for any input, or for these arguments, so the optimizer may evaluate it earlier than it was written. */
  readonly neverFails?: boolean | ((args: readonly Expression[]) => boolean);
}

/**
 * States that generated code keeps as plain numbers, where the argument is one: a `count` is a number, a `total` is
 * `{ count, sum }`, and `least` and `greatest` are the value so far, or null.
 */
export type InlineState = 'count' | 'total' | 'least' | 'greatest';

/** The state of one group is plain data, so that it can cross threads. `add` and `merge` may change and return it. */
export interface Accumulator<State = unknown> {
  readonly inline?: InlineState;
  /** An inline count, total or extreme of at most this size is its own result. */
  readonly plainUpTo?: number;
  /** Whether no later row can change the state, so that its strings need not be decoded. */
  isSettled?(state: State): boolean;
  create(): State;
  add(state: State, ...args: never[]): State;
  merge(state: State, later: State): State;
  /** Leaves the state usable, and returns nothing that a later `add` changes: a window finishes after each row. */
  finish(state: State): Value;
}

export interface AggregateFunction<Options = unknown> extends Definition<Options> {
  readonly kind: 'aggregate';
  /** Modifiers that it takes, besides DISTINCT and FILTER. */
  readonly takes?: readonly ('withinGroup' | 'ignoreNulls')[];
  accumulate?(signature: Signature<Options>): Accumulator;
}

/** One partition of a window, in order. Rows count from 0, and ends are exclusive. */
export interface WindowPartition {
  readonly size: number;
  argument(index: number, row: number): Value;
  peersStart(row: number): number;
  peersEnd(row: number): number;
  frameStart(row: number): number;
  frameEnd(row: number): number;
}

export interface WindowFunction<Options = unknown> extends Definition<Options> {
  readonly kind: 'window';
  readonly takes?: readonly 'ignoreNulls'[];
  /** Whether it looks at the frame, as `nth_value` does, or refuses one, as `rank` and `lag` do. */
  readonly usesFrame?: boolean;
  /** The inner function is called for each row in turn. */
  prepare(signature: Signature<Options>): (partition: WindowPartition) => (row: number) => Value;
}

/** Gives rows. Its type is a struct of its columns. With a NULL argument it gives none, unless it accepts nulls. */
export interface GeneratorFunction<Options = unknown> extends Definition<Options> {
  readonly kind: 'generator';
  readonly returns?: { readonly kind: 'struct'; readonly fields: readonly Field[] };
  /** Gives one row of NULLs in place of none, as `explode_outer` does. */
  readonly outer?: boolean;
  prepare(signature: Signature<Options>): Implementation<readonly Row[]>;
}

export function scalar<Options>(definition: Omit<ScalarFunction<Options>, 'kind'>): ScalarFunction {
  return { kind: 'scalar', ...definition };
}

export function aggregate<Options>(definition: Omit<AggregateFunction<Options>, 'kind'>): AggregateFunction {
  return { kind: 'aggregate', ...definition };
}

export function windowFunction<Options>(definition: Omit<WindowFunction<Options>, 'kind'>): WindowFunction {
  return { kind: 'window', ...definition };
}

export function generator<Options>(definition: Omit<GeneratorFunction<Options>, 'kind'>): GeneratorFunction {
  return { kind: 'generator', ...definition };
}
