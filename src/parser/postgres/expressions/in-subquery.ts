import { BOOLEAN } from '../../../types/data-type.ts';
import type * as ast from '../../ast/index.ts';
import { negated } from '../build.ts';

// Spark's IN and NOT IN over a subquery are true where Postgres's are, but FALSE where those are NULL.

const plainTests = new WeakMap<ast.Expression, ast.InSubquery>();

/** Postgres's IN: NULL where neither it nor its negation holds. */
export function threeValued(test: ast.InSubquery): ast.Expression {
  const { position } = test;
  const constant = (value: boolean): ast.Literal => ({ kind: 'literal', position, type: BOOLEAN, value });
  const branches = [
    { when: test, result: constant(true) },
    { when: negated(test), result: constant(false) },
  ];
  const spelledOut: ast.Case = { kind: 'case', position, branches };
  plainTests.set(spelledOut, test);
  return spelledOut;
}

/** Where NULL and FALSE drop a row alike, the plain test serves, and becomes one join. */
export function asFilter(condition: ast.Expression): ast.Expression {
  if (condition.kind === 'and' || condition.kind === 'or') {
    return { ...condition, operands: condition.operands.map(asFilter) };
  }
  const isNegation = condition.kind === 'call' && condition.builtin && condition.name[0] === 'not';
  const test = plainTests.get(isNegation ? condition.args[0] : condition);
  if (test === undefined) return condition;
  return isNegation ? negated(test) : test;
}
