import type { DataType } from '../../types/data-type.ts';
import type { Value } from '../../types/value.ts';
import type { Call, SortItem } from './call.ts';
import type { IdentifierClause, Node } from './node.ts';
import type { Relation } from './relation.ts';

/** Parentheses leave no node. */
export type Expression =
  | Literal
  | DatetimeLiteral
  | IntervalLiteral
  | Parameter
  | ColumnReference
  | ColumnPattern
  | IdentifierClause
  | Star
  | Alias
  | MultiAlias
  | FieldAccess
  | Subscript
  | VariantPath
  | Call
  | NamedArgument
  | TableArgument
  | Lambda
  | Logical
  | Case
  | Cast
  | Collate
  | RowConstructor
  | InList
  | InSubquery
  | Exists
  | ScalarSubquery
  | QuantifiedLike
  | BooleanTest;

/** A number, string, binary, boolean or NULL. A minus sign directly before a number belongs to it. */
export interface Literal extends Node {
  readonly kind: 'literal';
  readonly type: DataType;
  readonly value: Value;
  /** A double-quoted string that gives way to a column of that name. */
  readonly mayNameColumn?: boolean;
}

/** `DATE '2020-01-01'`. With plain TIMESTAMP, the type depends on spark.sql.timestampType and on a zone in the text. */
export interface DatetimeLiteral extends Node {
  readonly kind: 'datetimeLiteral';
  readonly keyword: 'date' | 'time' | 'timestamp' | 'timestamp_ltz' | 'timestamp_ntz';
  readonly text: string;
}

export type IntervalUnit =
  'year' | 'month' | 'week' | 'day' | 'hour' | 'minute' | 'second' | 'millisecond' | 'microsecond' | 'nanosecond';

export interface IntervalAmount {
  /** The number or the string's content, with any sign written before it applied: `-1.5`. */
  readonly value: string;
  readonly unit: IntervalUnit;
}

export type IntervalForm =
  /** `INTERVAL '1 day 2 hours'` */
  | { readonly kind: 'text'; readonly text: string }
  /** `INTERVAL 1 DAY '2' HOURS` */
  | { readonly kind: 'units'; readonly amounts: readonly IntervalAmount[] }
  /** `INTERVAL -'1 2:03' DAY TO MINUTE`. A minus before the string has flipped the sign in `text`. */
  | { readonly kind: 'range'; readonly text: string; readonly from: IntervalUnit; readonly to: IntervalUnit };

export interface IntervalLiteral extends Node {
  readonly kind: 'intervalLiteral';
  readonly form: IntervalForm;
}

/** `:name`, or a positional marker. `$1` and the first `?` of a statement both have the index 0. */
export interface Parameter extends Node {
  readonly kind: 'parameter';
  readonly reference: string | number;
}

/** `a.b.c`. Also a lambda's parameter, a variable, DEFAULT, or a bare `current_date`, `current_user` and their kin. */
export interface ColumnReference extends Node {
  readonly kind: 'column';
  readonly parts: readonly string[];
  /** Where no column has the name, a table's name stands for its row, as a struct. */
  readonly mayNameRow?: boolean;
}

/** A backquoted regular expression in a select list, under spark.sql.parser.quotedRegexColumnNames. */
export interface ColumnPattern extends Node {
  readonly kind: 'columnPattern';
  readonly qualifier: readonly string[];
  readonly pattern: string;
}

/** `*`, `t.*`, `* EXCEPT (a, b.c)`. `count(*)` keeps its star. */
export interface Star extends Node {
  readonly kind: 'star';
  readonly qualifier: readonly string[];
  readonly except: readonly ColumnReference[];
}

/** `x AS name`: in select lists, row constructors, `struct(…)` and PIVOT. */
export interface Alias extends Node {
  readonly kind: 'alias';
  readonly operand: Expression;
  readonly name: string;
}

/** `explode(m) AS (k, v)` */
export interface MultiAlias extends Node {
  readonly kind: 'multiAlias';
  readonly operand: Expression;
  readonly names: readonly string[];
}

/** `operand.name`, where the operand is not a column reference. */
export interface FieldAccess extends Node {
  readonly kind: 'field';
  readonly operand: Expression;
  readonly name: string;
}

/** `operand[index]` */
export interface Subscript extends Node {
  readonly kind: 'subscript';
  readonly operand: Expression;
  readonly index: Expression;
}

/** `v:a.b[0]`. */
export interface VariantPath extends Node {
  readonly kind: 'variantPath';
  readonly operand: Expression;
  /** What follows the colon, without blanks or backticks. */
  readonly path: string;
}

/** `name => value`, only among a call's arguments. */
export interface NamedArgument extends Node {
  readonly kind: 'namedArgument';
  readonly name: string;
  readonly value: Expression;
}

/** `TABLE(t) PARTITION BY a ORDER BY b`, only among a table function's arguments. */
export interface TableArgument extends Node {
  readonly kind: 'tableArgument';
  readonly query: Relation;
  readonly singlePartition: boolean;
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly SortItem[];
}

export interface Lambda extends Node {
  readonly kind: 'lambda';
  readonly parameters: readonly string[];
  readonly body: Expression;
}

/** Two or more operands. */
export interface Logical extends Node {
  readonly kind: 'and' | 'or';
  readonly operands: readonly Expression[];
}

export interface Case extends Node {
  readonly kind: 'case';
  /** Present in `CASE operand WHEN value THEN …`. */
  readonly operand?: Expression;
  readonly branches: readonly { readonly when: Expression; readonly result: Expression }[];
  readonly otherwise?: Expression;
}

/** CAST, TRY_CAST and `::`. The type may hold CHAR or VARCHAR, and collation names as they were written. */
export interface Cast extends Node {
  readonly kind: 'cast';
  readonly operand: Expression;
  readonly type: DataType;
  readonly isTry: boolean;
}

export interface Collate extends Node {
  readonly kind: 'collate';
  readonly operand: Expression;
  /** As written; the last part is the collation's own name. */
  readonly collation: readonly string[];
}

/** `(a, b AS c)`, with two or more items. `struct(…)` is a call. */
export interface RowConstructor extends Node {
  readonly kind: 'row';
  readonly items: readonly Expression[];
}

/** NOT IN, like every negated predicate, is a call of `not` around the plain form. */
export interface InList extends Node {
  readonly kind: 'inList';
  readonly operand: Expression;
  readonly values: readonly Expression[];
}

/** In `(a, b) IN (SELECT …)` the operand is a row. */
export interface InSubquery extends Node {
  readonly kind: 'inSubquery';
  readonly operand: Expression;
  readonly query: Relation;
}

export interface Exists extends Node {
  readonly kind: 'exists';
  readonly query: Relation;
}

export interface ScalarSubquery extends Node {
  readonly kind: 'scalarSubquery';
  readonly query: Relation;
}

/** `a NOT LIKE ANY (p, q)`: `negated` applies to each pattern. SOME is `any`. */
export interface QuantifiedLike extends Node {
  readonly kind: 'quantifiedLike';
  readonly operator: 'like' | 'ilike';
  readonly quantifier: 'any' | 'all';
  readonly negated: boolean;
  readonly operand: Expression;
  readonly patterns: readonly Expression[];
}

/** `a IS [NOT] UNKNOWN`: a null test whose operand must be boolean. */
export interface BooleanTest extends Node {
  readonly kind: 'isUnknown';
  readonly operand: Expression;
  readonly negated: boolean;
}
