import type { Expression } from './expression.ts';
import type { Node } from './node.ts';
import type { Relation } from './relation.ts';
import type { Statement } from './statement.ts';

/** The parser has checked labels and the order of declarations. Labels are in lower case. */
export type ScriptStatement = Statement | If | CaseStatement | While | Repeat | Loop | For | Jump;

export type ScriptBody = readonly ScriptStatement[];

/** `BEGIN … END`. Variable declarations are the first statements of the body. */
export interface Compound extends Node {
  readonly kind: 'compound';
  readonly label?: string;
  readonly handlers: readonly Handler[];
  readonly body: ScriptBody;
}

export interface Handler extends Node {
  readonly action: 'exit' | 'continue';
  readonly conditions: readonly HandlerCondition[];
  readonly body: ScriptStatement;
}

/** A name is in upper case: an error class, or one from DECLARE … CONDITION, which then has its SQLSTATE. */
export type HandlerCondition =
  | { readonly kind: 'sqlException' | 'notFound' }
  | { readonly kind: 'sqlState'; readonly sqlState: string }
  | { readonly kind: 'named'; readonly name: string; readonly sqlState?: string };

export interface ScriptBranch {
  readonly when: Expression;
  readonly body: ScriptBody;
}

export interface If extends Node {
  readonly kind: 'if';
  readonly branches: readonly ScriptBranch[];
  readonly otherwise?: ScriptBody;
}

export interface CaseStatement extends Node {
  readonly kind: 'caseStatement';
  readonly operand?: Expression;
  readonly branches: readonly ScriptBranch[];
  readonly otherwise?: ScriptBody;
}

interface LabeledLoop extends Node {
  readonly label?: string;
  readonly body: ScriptBody;
}

export interface While extends LabeledLoop {
  readonly kind: 'while';
  readonly condition: Expression;
}

export interface Repeat extends LabeledLoop {
  readonly kind: 'repeat';
  readonly until: Expression;
}

export interface Loop extends LabeledLoop {
  readonly kind: 'loop';
}

export interface For extends LabeledLoop {
  readonly kind: 'for';
  readonly variable?: string;
  readonly query: Relation;
}

export interface Jump extends Node {
  readonly kind: 'leave' | 'iterate';
  readonly label: string;
}
