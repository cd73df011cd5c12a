import type { DataType } from '../../types/data-type.ts';
import type { DirectiveStatement } from './directive.ts';
import type { Expression, IntervalLiteral } from './expression.ts';
import type { Node, ObjectName, Properties, Sourced } from './node.ts';
import type { Relation } from './relation.ts';

export type SessionStatement =
  | SetSetting
  | ShowSetting
  | ListSettings
  | ResetSetting
  | SetTimeZone
  | Use
  | DeclareVariable
  | SetVariable
  | DropVariable
  | ExecuteImmediate
  | CacheTable
  | UncacheTable
  | ClearCache
  | Refresh
  | RefreshPath
  | Transaction
  | DirectiveStatement;

/** `SET key = value`. Without a value it shows the setting. The value is the raw text, trimmed, with any quotes. */
export interface SetSetting extends Node {
  readonly kind: 'set';
  readonly key: string;
  readonly value?: string;
  /** Postgres's `SET LOCAL`. */
  readonly isLocal?: boolean;
}

/** Postgres's `SHOW key`. */
export interface ShowSetting extends Node {
  readonly kind: 'showSetting';
  readonly key: string;
}

/** `SET` and `SET -v`. */
export interface ListSettings extends Node {
  readonly kind: 'listSettings';
  readonly verbose: boolean;
}

export interface ResetSetting extends Node {
  readonly kind: 'reset';
  readonly key?: string;
}

export interface SetTimeZone extends Node {
  readonly kind: 'setTimeZone';
  /** Absent for LOCAL. */
  readonly zone?: string | IntervalLiteral;
}

/** `USE name` may name a catalog or a database; `USE DATABASE name` and `SET CATALOG name` say which. */
export interface Use extends Node {
  readonly kind: 'use';
  readonly target: 'any' | 'database' | 'catalog';
  readonly name: ObjectName;
}

/** At least one of `type` and `default` is present. */
export interface DeclareVariable extends Node {
  readonly kind: 'declareVariable';
  readonly names: readonly ObjectName[];
  readonly replace: boolean;
  readonly type?: DataType;
  readonly default?: Sourced<Expression>;
}

/** `SET VAR a = 1, b = DEFAULT` or `SET VAR (a, b) = (query)`. In a script, VAR may be left out. */
export interface SetVariable extends Node {
  readonly kind: 'setVariable';
  readonly names: readonly ObjectName[];
  readonly source:
    | { readonly kind: 'expressions'; readonly values: readonly Expression[] }
    | { readonly kind: 'query'; readonly query: Relation };
}

export interface DropVariable extends Node {
  readonly kind: 'dropVariable';
  readonly name: ObjectName;
  readonly ifExists: boolean;
}

export interface ExecuteImmediate extends Node {
  readonly kind: 'executeImmediate';
  readonly sql: Expression;
  readonly into: readonly ObjectName[];
  /** Named arguments are aliases. */
  readonly using: readonly Expression[];
}

export interface CacheTable extends Node {
  readonly kind: 'cacheTable';
  readonly name: ObjectName;
  readonly lazy: boolean;
  readonly options: Properties;
  readonly query?: Sourced<Relation>;
}

export interface UncacheTable extends Node {
  readonly kind: 'uncacheTable';
  readonly name: ObjectName;
  readonly ifExists: boolean;
}

export interface ClearCache extends Node {
  readonly kind: 'clearCache';
}

export interface Refresh extends Node {
  readonly kind: 'refreshTable' | 'refreshFunction';
  readonly name: ObjectName;
}

export interface RefreshPath extends Node {
  readonly kind: 'refreshPath';
  readonly path: string;
}

/** Postgres's transaction control, which drivers send unasked. END is `commit` and ABORT is `rollback`. */
export interface Transaction extends Node {
  readonly kind: 'transaction';
  readonly action: 'begin' | 'start' | 'commit' | 'rollback' | 'savepoint' | 'release' | 'rollbackTo';
  readonly savepoint?: string;
  readonly readOnly?: boolean;
}
