import type { CatalogStatement } from './catalog-statement.ts';
import type { DeltaStatement } from './delta-statement.ts';
import type { InspectionStatement } from './inspection-statement.ts';
import type { Node } from './node.ts';
import type { Relation } from './relation.ts';
import type { Compound } from './script.ts';
import type { SessionStatement } from './session-statement.ts';
import type { TableStatement } from './table-statement.ts';

export type Statement =
  | Query
  | TableStatement
  | DeltaStatement
  | CatalogStatement
  | InspectionStatement
  | SessionStatement
  | Compound
  | Unsupported;

export interface Query extends Node {
  readonly kind: 'query';
  readonly query: Relation;
}

/** A statement of Spark's that Firesteel lacks. It fails when it is reached, which in a script may be never. */
export interface Unsupported extends Node {
  readonly kind: 'unsupported';
  readonly name: string;
}

export interface ParsedStatement {
  readonly statement: Statement;
  /** The statement's own text, without the closing semicolon. Positions count from the start of all that was submitted. */
  readonly text: string;
  /** How many values its positional markers need: the number of `?`, or the highest `$n`. */
  readonly parameterCount: number;
  /** The names of its `:name` markers, each once. */
  readonly parameterNames: readonly string[];
}
