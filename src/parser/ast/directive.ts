import type { CopyLayout } from '../../results/postgres/copy-layout.ts';
import type { Node } from './node.ts';

/** A statement of Postgres's that works on the client's connection, and which the connection carries out. */
export interface DirectiveStatement extends Node {
  readonly kind: 'directive';
  readonly directive: Directive;
}

export type Directive =
  | CopyOut
  | CopyIn
  | DeclareCursor
  | Fetch
  | Prepare
  | ExecutePrepared
  /** Without a name, all of them. */
  | { readonly kind: 'closeCursor' | 'deallocate'; readonly name?: string }
  | { readonly kind: 'savepoint' | 'release' | 'rollbackTo'; readonly name: string }
  | { readonly kind: 'discard'; readonly target: 'ALL' | 'TEMP' | 'PLANS' | 'SEQUENCES' }
  | { readonly kind: 'unlisten' };

/** A statement inside another, kept as text so that the session's dialect reads it. */
export interface InnerStatement {
  readonly sql: string;
  /** What to add to a position in `sql` to get one in the outer text. */
  readonly offset: number;
}

export interface CopyOut {
  readonly kind: 'copyOut';
  readonly query: InnerStatement;
  readonly layout: CopyLayout;
}

export interface CopyIn {
  readonly kind: 'copyIn';
  readonly table: readonly string[];
  readonly columns?: readonly string[];
  readonly layout: CopyLayout;
}

export interface DeclareCursor {
  readonly kind: 'declareCursor';
  readonly name: string;
  readonly isBinary: boolean;
  readonly withHold: boolean;
  readonly query: InnerStatement;
}

/** FETCH and MOVE. */
export interface Fetch {
  readonly kind: 'fetch';
  readonly name: string;
  readonly sendsRows: boolean;
  /** `forward` takes `count` rows. The others take one: the `count`th from the start, or from the current row. */
  readonly direction: 'forward' | 'absolute' | 'relative';
  /** Infinite for ALL, and negative for going back. */
  readonly count: number;
}

export interface Prepare {
  readonly kind: 'prepare';
  readonly name: string;
  /** A query whose columns have the declared types of the parameters. */
  readonly declaredTypes?: InnerStatement;
  readonly statement: InnerStatement;
}

export interface ExecutePrepared {
  readonly kind: 'executePrepared';
  readonly name: string;
  /** A query whose one row holds the arguments. */
  readonly query?: InnerStatement;
}
