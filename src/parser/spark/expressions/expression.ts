import type { Expression, Logical } from '../../ast/index.ts';
import type { Cursor } from '../cursor.ts';
import { mayStartOperand } from '../lookahead.ts';
import { parsePredicate } from './predicates.ts';
import { parsePrimary } from './primary.ts';
import { builtinCall, negatedIf } from './syntax-nodes.ts';

interface InfixOperator {
  readonly name: string;
  readonly precedence: number;
  readonly negated?: boolean;
}

const COMPARISON = 1;

const INFIX_OPERATORS: Readonly<Record<string, InfixOperator>> = {
  '=': { name: '=', precedence: COMPARISON },
  '==': { name: '=', precedence: COMPARISON },
  '!=': { name: '=', precedence: COMPARISON, negated: true },
  '<>': { name: '=', precedence: COMPARISON, negated: true },
  '<=>': { name: '<=>', precedence: COMPARISON },
  '<': { name: '<', precedence: COMPARISON },
  '<=': { name: '<=', precedence: COMPARISON },
  '!>': { name: '<=', precedence: COMPARISON },
  '>': { name: '>', precedence: COMPARISON },
  '>=': { name: '>=', precedence: COMPARISON },
  '!<': { name: '>=', precedence: COMPARISON },
  '|': { name: '|', precedence: 2 },
  '^': { name: '^', precedence: 3 },
  '&': { name: '&', precedence: 4 },
  '<<': { name: '<<', precedence: 5 },
  '>>': { name: '>>', precedence: 5 },
  '>>>': { name: '>>>', precedence: 5 },
  '+': { name: '+', precedence: 6 },
  '-': { name: '-', precedence: 6 },
  '||': { name: 'concat', precedence: 6 },
  '*': { name: '*', precedence: 7 },
  '/': { name: '/', precedence: 7 },
  '%': { name: '%', precedence: 7 },
  DIV: { name: 'div', precedence: 7 },
};

const PREFIX_OPERATORS: Readonly<Record<string, string>> = { '-': 'prefix-', '+': 'positive', '~': '~' };

/** From loosest to tightest: OR, AND, NOT, predicates such as LIKE, infix operators, signs. */
export function parseExpression(cursor: Cursor): Expression {
  return parseLogical(cursor, 'or', 'OR', parseConjunction);
}

export function parseExpressionList(cursor: Cursor): Expression[] {
  return cursor.list(parseExpression);
}

/** The expression after `keyword`, if that comes next. */
export function parseExpressionAfter(cursor: Cursor, keyword: string): Expression | undefined {
  return cursor.accept(keyword) ? parseExpression(cursor) : undefined;
}

/** An expression that has no predicate and no logical operator, except inside parentheses. */
export function parseValue(cursor: Cursor, lowestPrecedence = COMPARISON): Expression {
  const { position } = cursor;
  let left = parseSigned(cursor);
  for (;;) {
    const operator = INFIX_OPERATORS[cursor.peek().key];
    if (!operator || operator.precedence < lowestPrecedence) return left;
    if (cursor.peek().kind === 'word' && !mayStartOperand(cursor, 1)) return left;
    cursor.next();
    const right = parseValue(cursor, operator.precedence + 1);
    left = negatedIf(operator.negated ?? false, builtinCall(operator.name, [left, right], position));
  }
}

function parseConjunction(cursor: Cursor): Expression {
  return parseLogical(cursor, 'and', 'AND', parseNegation);
}

function parseLogical(
  cursor: Cursor,
  kind: Logical['kind'],
  keyword: string,
  parseOperand: (cursor: Cursor) => Expression,
): Expression {
  const { position } = cursor;
  const operands = [parseOperand(cursor)];
  while (cursor.peek().key === keyword && mayStartOperand(cursor, 1)) {
    cursor.next();
    operands.push(parseOperand(cursor));
  }
  return operands.length === 1 ? operands[0] : { kind, position, operands };
}

function parseNegation(cursor: Cursor): Expression {
  const { key, start } = cursor.peek();
  if ((key !== 'NOT' && key !== '!') || !mayStartOperand(cursor, 1)) return parsePredicate(cursor, parseValue(cursor));
  cursor.next();
  return builtinCall('not', [parseNegation(cursor)], start);
}

function parseSigned(cursor: Cursor): Expression {
  const { key, start } = cursor.peek();
  const name = PREFIX_OPERATORS[key];
  if (!name || (key === '-' && cursor.peek(1).kind === 'number')) return parsePrimary(cursor);
  cursor.next();
  return builtinCall(name, [parseSigned(cursor)], start);
}
