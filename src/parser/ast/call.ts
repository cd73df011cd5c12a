import type { Expression } from './expression.ts';
import type { IdentifierClause, Node } from './node.ts';

/**
 * A function call. Operators and special syntax are calls too, marked `builtin`:
 *
 * | SQL                                        | call                                                  |
 * |--------------------------------------------|-------------------------------------------------------|
 * | `+ - * / % & \| ^ << >> >>> < <= > >= <=>` | the same symbol                                       |
 * | `=`, `==`; `!=`, `<>`                      | `=`; `not(=)`                                         |
 * | `DIV`, `\|\|`                              | `div`, `concat` with two arguments                    |
 * | `-a`, `+a`, `~a`, `NOT a`, `!a`            | `prefix-`, `positive`, `~`, `not`, `not`              |
 * | `a LIKE p [ESCAPE e]`, ILIKE               | `like(a, p[, e])`, `ilike(a, p[, e])`                 |
 * | `RLIKE`, `REGEXP`                          | `rlike`                                               |
 * | `a BETWEEN x AND y`                        | `between(a, x, y)`                                    |
 * | `IS NULL`, `IS NOT NULL`                   | `isnull`, `isnotnull`                                 |
 * | `a IS TRUE`, `a IS FALSE`                  | `<=>(a, true)`, `<=>(a, false)`                       |
 * | `a IS DISTINCT FROM b`                     | `not(<=>(a, b))`                                      |
 * | `NOT LIKE`, `NOT IN`, `IS NOT TRUE`, …     | `not` around the plain form                           |
 * | `EXTRACT(f FROM s)`                        | `extract('f', s)`, the field as written               |
 * | `SUBSTRING(s FROM p FOR n)`, SUBSTR        | `substring(s, p[, n])`                                |
 * | `TRIM(BOTH t FROM s)`, LEADING, TRAILING   | `trim([t, ]s)`, `ltrim([t, ]s)`, `rtrim([t, ]s)`      |
 * | `OVERLAY(s PLACING r FROM p FOR n)`        | `overlay(s, r, p[, n])`                               |
 * | `POSITION(a IN b)`                         | `locate(a, b)`                                        |
 * | `TIMESTAMPADD(unit, n, t)`, DATEADD, …     | `timestampadd('unit', n, t)`, the unit as written     |
 * | `TIMESTAMPDIFF(unit, a, b)`, DATEDIFF, …   | `timestampdiff('unit', a, b)`                         |
 * | `STRUCT(a, b AS c)`                        | `struct`, whose arguments may be aliases and stars    |
 * | `first(a IGNORE NULLS)`, last, any_value   | an ordinary call with `nulls`                         |
 */
export interface Call extends Node {
  readonly kind: 'call';
  /** As written, with any qualifier. Lower case and one part when `builtin`. Empty when `dynamicName` is present. */
  readonly name: readonly string[];
  /** `IDENTIFIER(expression)(arguments)` */
  readonly dynamicName?: IdentifierClause;
  readonly args: readonly Expression[];
  /** The call came from syntax, so no user's function can capture it. */
  readonly builtin?: boolean;
  readonly distinct?: boolean;
  readonly withinGroup?: readonly SortItem[];
  readonly filter?: Expression;
  readonly nulls?: 'ignore' | 'respect';
  readonly over?: Window;
}

export interface SortItem extends Node {
  readonly expression: Expression;
  readonly descending: boolean;
  /** Absent when not written: first if ascending, last if descending. */
  readonly nulls?: 'first' | 'last';
  /** A name in it is a column of the input before it is a select item. */
  readonly prefersInput?: boolean;
}

export type Window = WindowReference | WindowSpecification;

export interface WindowReference extends Node {
  readonly kind: 'windowReference';
  readonly name: string;
}

export interface WindowSpecification extends Node {
  readonly kind: 'windowSpecification';
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly SortItem[];
  readonly frame?: WindowFrame;
}

/** A frame written with one bound ends at the current row. */
export interface WindowFrame extends Node {
  readonly unit: 'rows' | 'range';
  readonly start: FrameBound;
  readonly end: FrameBound;
}

export type FrameBound =
  | { readonly kind: 'unboundedPreceding' | 'unboundedFollowing' | 'currentRow' }
  | { readonly kind: 'preceding' | 'following'; readonly offset: Expression };

/** An entry of a WINDOW clause. The parser has replaced `w2 AS w1` by the specification of `w1`. */
export interface NamedWindow extends Node {
  readonly name: string;
  readonly window: WindowSpecification;
}
