import type { Expression } from './expression.ts';

/** Nodes are immutable plain data. Identifiers keep the case in which they were written, without their quotes. */
export interface Node {
  /** Offset into the submitted text, in UTF-16 units from 0. An infix operator points at its left operand. */
  readonly position: number;
}

/** The name of a table, view, database, function or variable. */
export type ObjectName = PlainName | IdentifierClause;

export interface PlainName extends Node {
  readonly kind: 'name';
  readonly parts: readonly string[];
}

/** `IDENTIFIER(expression)`. The parser resolves it to plain names when the argument is a string literal. */
export interface IdentifierClause extends Node {
  readonly kind: 'identifierClause';
  readonly expression: Expression;
}

/** A tree with the text that it was read from, for statements that store SQL. */
export interface Sourced<Tree> {
  readonly tree: Tree;
  readonly text: string;
}

/** Keys and values of OPTIONS, TBLPROPERTIES and their kin. Numbers and booleans become text. */
export type Properties = Readonly<Record<string, string>>;

/** One column of `PARTITION (a = 1, b)`. */
export interface PartitionValue extends Node {
  readonly column: string;
  /** A literal of any kind. Absent for a dynamic partition column. */
  readonly value?: Expression;
}

export type PartitionSpec = readonly PartitionValue[];
