import { BOOLEAN, type DataType } from '../types/data-type.ts';
import type { Value } from '../types/value.ts';
import type { Attribute, ColumnReference, Expression, Literal, NamedExpression } from './expression.ts';
import type { LogicalPlan } from './logical-plan.ts';

/** Hands out the ids of one query's columns and shared plans. */
export class IdSource {
  private last: number;

  constructor(last = 0) {
    this.last = last;
  }

  next(): number {
    return ++this.last;
  }

  /** For further work on a plan whose ids another source gave. */
  continueAfter(last: number): void {
    this.last = Math.max(this.last, last);
  }

  attribute(name: string, type: DataType): Attribute {
    return { id: this.next(), name, type };
  }

  named(name: string, expression: Expression): NamedExpression {
    return { attribute: this.attribute(name, expression.type), expression };
  }
}

export function literal(value: Value, type: DataType): Literal {
  return { kind: 'literal', value, type };
}

export const TRUE = literal(true, BOOLEAN);
export const FALSE = literal(false, BOOLEAN);

export const ONE_ROW: LogicalPlan = { kind: 'values', output: [], rows: [[]] };

export function reference({ id, name, type, notNull, declaration }: Attribute): ColumnReference {
  return { kind: 'column', id, name, type, notNull, declaration };
}

export function passThrough(attribute: Attribute): NamedExpression {
  return { attribute, expression: reference(attribute) };
}

export function allOf(terms: readonly Expression[]): Expression {
  if (terms.length <= 1) return terms[0] ?? TRUE;
  return { kind: 'and', terms, type: BOOLEAN };
}

export function anyOf(terms: readonly Expression[]): Expression {
  if (terms.length <= 1) return terms[0] ?? FALSE;
  return { kind: 'or', terms, type: BOOLEAN };
}

/** The terms of an AND, however nested. TRUE has none. */
export function conjuncts(condition: Expression): Expression[] {
  if (condition.kind === 'and') return condition.terms.flatMap(conjuncts);
  return condition.kind === 'literal' && condition.value === true ? [] : [condition];
}

export function ifThenElse(when: Expression, result: Expression, otherwise: Expression): Expression {
  return { kind: 'case', branches: [{ when, result }], otherwise, type: result.type };
}

export function filtered(input: LogicalPlan, terms: readonly Expression[]): LogicalPlan {
  return terms.length === 0 ? input : { kind: 'filter', input, condition: allOf(terms) };
}
