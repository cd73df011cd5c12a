import type { DataType, Field } from '../types/data-type.ts';
import type { Environment } from '../types/environment.ts';
import type { Value } from '../types/value.ts';
import type { LogicalPlan } from './logical-plan.ts';

/** A resolved, typed expression. Immutable plain data, so it can cross threads. */
export type Expression =
  | Literal
  | ColumnReference
  | ParameterReference
  | Call
  | UdfCall
  | Cast
  | Junction
  | Case
  | Coalesce
  | InList
  | Let
  | Try
  | Lambda
  | Subquery
  | AggregateCall
  | WindowCall;

/** Unique within a query. Lambda parameters and `let` variables draw from the same ids. */
export type ColumnId = number;

export interface Attribute {
  readonly id: ColumnId;
  readonly name: string;
  readonly type: DataType;
  /** Set where the column is known never to be NULL. */
  readonly notNull?: boolean;
  /** Set while a stored column with a comment, or with CHAR or VARCHAR in its type, is passed on unchanged. */
  readonly declaration?: Field;
}

export interface NamedExpression {
  readonly attribute: Attribute;
  readonly expression: Expression;
}

interface ExpressionBase {
  readonly type: DataType;
  /** Spark's text for this expression, where it differs from what the node would print. It has no part in meaning. */
  readonly label?: string;
  /** Where it stands in the statement, for an error that it raises while running. No part of its meaning either. */
  readonly position?: number;
}

export interface Literal extends ExpressionBase {
  readonly kind: 'literal';
  readonly value: Value;
}

/** Also a reference to a lambda's parameter, to a `let` variable, or from a subquery to a column outside it. */
export interface ColumnReference extends ExpressionBase, Attribute {
  readonly kind: 'column';
}

/** `$1` in a statement that is only being described. Its type is VOID until a cast to its context gives it one. */
export interface ParameterReference extends ExpressionBase {
  readonly kind: 'parameter';
  readonly index: number;
}

/** A built-in function with its arguments coerced. Each thread finds the implementation by name. */
export interface BoundFunction {
  /** The name of the definition, never an alias. */
  readonly name: string;
  readonly args: readonly Expression[];
  readonly env: Environment;
  /** Plain data that the function's binding worked out for its implementation. */
  readonly options?: unknown;
}

export interface Call extends ExpressionBase, BoundFunction {
  readonly kind: 'call';
  /** Gives a new value each time: never folded, moved or evaluated twice. */
  readonly volatile?: boolean;
}

export interface UdfDefinition {
  readonly name: string;
  readonly argTypes: readonly DataType[];
  readonly returnType: DataType;
  readonly deterministic: boolean;
  /** A `batch` function is called with Arrow vectors. A `table` function's type is a struct of its columns. */
  readonly form: 'scalar' | 'batch' | 'aggregate' | 'table';
  /** Without this, a NULL for a number or a BOOLEAN gives NULL, and a scalar UDF is not called. */
  readonly acceptsNulls?: boolean;
  readonly code: TrustedCode | SandboxedCode;
}

/** A module's export, or the text of each of its functions by name. */
export type TrustedCode =
  { readonly moduleUrl: string; readonly exportName: string } | { readonly sources: Readonly<Record<string, string>> };

/** JavaScript that came in SQL. */
export interface SandboxedCode {
  readonly id: string;
  readonly parameters: readonly string[];
  readonly body: string;
  /** A NULL argument of any type gives NULL, without a call. */
  readonly isStrict: boolean;
}

export interface UdfCall extends ExpressionBase {
  readonly kind: 'udf';
  readonly definition: UdfDefinition;
  readonly args: readonly Expression[];
}

export type CastMode = 'ansi' | 'legacy' | 'try';

export interface Cast extends ExpressionBase {
  readonly kind: 'cast';
  readonly input: Expression;
  readonly mode: CastMode;
  readonly env: Environment;
  /** Written by the user. Only such casts show in generated column names. */
  readonly explicit?: boolean;
}

/** Evaluated from the left, and only as far as is needed. */
export interface Junction extends ExpressionBase {
  readonly kind: 'and' | 'or';
  readonly terms: readonly Expression[];
}

export interface Case extends ExpressionBase {
  readonly kind: 'case';
  readonly branches: readonly { readonly when: Expression; readonly result: Expression }[];
  readonly otherwise: Expression;
}

/** Evaluated from the left, up to the first value that is not NULL. */
export interface Coalesce extends ExpressionBase {
  readonly kind: 'coalesce';
  readonly args: readonly Expression[];
}

/** IN over constants of the input's type, which may include NULL. */
export interface InList extends ExpressionBase {
  readonly kind: 'inList';
  readonly input: Expression;
  readonly values: readonly Value[];
}

/** Evaluates `value` once, for a body that uses it several times. */
export interface Let extends ExpressionBase {
  readonly kind: 'let';
  readonly variable: Attribute;
  readonly value: Expression;
  readonly body: Expression;
}

/** NULL where evaluating `input` raises a SqlError. */
export interface Try extends ExpressionBase {
  readonly kind: 'try';
  readonly input: Expression;
}

/** Only ever an argument of a call. Its type is its body's. */
export interface Lambda extends ExpressionBase {
  readonly kind: 'lambda';
  readonly parameters: readonly Attribute[];
  readonly body: Expression;
}

/** The optimizer turns each into a join. For `in`, `args` has one value, already coerced, for each column of the plan. */
export interface Subquery extends ExpressionBase {
  readonly kind: 'subquery';
  readonly form: 'scalar' | 'exists' | 'in';
  readonly plan: LogicalPlan;
  readonly args: readonly Expression[];
}

export interface SortKey {
  readonly expression: Expression;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** After analysis, found only at the top of an Aggregate node's list, or as the function of a window call. */
export interface AggregateCall extends ExpressionBase, BoundFunction {
  readonly kind: 'aggregate';
  readonly distinct?: boolean;
  readonly filter?: Expression;
  /** The order in which the function must see its rows. */
  readonly orderBy?: readonly SortKey[];
}

export type FrameBound =
  | { readonly kind: 'unbounded' | 'current' }
  /** Negative for PRECEDING. */
  | { readonly kind: 'rows'; readonly offset: number }
  /** The value of the only sort key at the frame's edge, in that key's type: `key - 3` for `3 PRECEDING`, ascending. */
  | { readonly kind: 'value'; readonly edge: Expression };

export interface WindowFrame {
  readonly unit: 'rows' | 'range';
  readonly start: FrameBound;
  readonly end: FrameBound;
}

/** After analysis, found only at the top of a Window node's list. A `call` here names a window function. */
export interface WindowCall extends ExpressionBase {
  readonly kind: 'window';
  readonly function: AggregateCall | Call;
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly SortKey[];
  readonly frame: WindowFrame;
}
