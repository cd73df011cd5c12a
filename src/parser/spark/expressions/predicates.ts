import type { Expression } from '../../ast/index.ts';
import { parseString } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { mayStartOperand, startsSubquery } from '../lookahead.ts';
import { parseQuery } from '../queries/query.ts';
import { parseExpression, parseValue } from './expression.ts';
import { booleanLiteral, builtinCall, negatedIf, stringLiteral } from './syntax-nodes.ts';

/** Reads what follows the predicate's keyword. */
type PredicateParser = (cursor: Cursor, operand: Expression, negated: boolean) => Expression;

const PREDICATES: Readonly<Record<string, PredicateParser>> = {
  BETWEEN: parseBetween,
  IN: parseIn,
  LIKE: (cursor, operand, negated) => parseLike(cursor, 'like', operand, negated),
  ILIKE: (cursor, operand, negated) => parseLike(cursor, 'ilike', operand, negated),
  RLIKE: parseRegexMatch,
  REGEXP: parseRegexMatch,
};

/** Gives `operand` itself when no predicate follows it. */
export function parsePredicate(cursor: Cursor, operand: Expression): Expression {
  const { key } = cursor.peek();
  if (key === 'IS' && mayStartOperand(cursor, 1)) return parseIs(cursor, operand);
  const keywordAhead = key === 'NOT' || key === '!' ? 1 : 0;
  const parseRest = PREDICATES[cursor.peek(keywordAhead).key];
  if (!parseRest || !mayStartOperand(cursor, keywordAhead + 1)) return operand;
  const negated = acceptNot(cursor);
  cursor.next();
  return parseRest(cursor, operand, negated);
}

/** NOT in the middle of a phrase, for which older versions of Spark took `!` as well. */
export function acceptNot(cursor: Cursor): boolean {
  if (cursor.at('!') && !cursor.settings.bangIsNot) {
    throw cursor.error('SYNTAX_DISCONTINUED.BANG_EQUALS_NOT', 'Write NOT here instead of !.');
  }
  return cursor.acceptAny('NOT', '!');
}

function parseBetween(cursor: Cursor, operand: Expression, negated: boolean): Expression {
  const lower = parseValue(cursor);
  cursor.expect('AND');
  return negatedIf(negated, builtinCall('between', [operand, lower, parseValue(cursor)], operand.position));
}

function parseIn(cursor: Cursor, operand: Expression, negated: boolean): Expression {
  const { position } = operand;
  // `IN ((SELECT …))` is a list of one scalar subquery.
  const isDoubled = cursor.at('(', '(') && cursor.peek(cursor.pastParentheses(1)).key === ')';
  if (startsSubquery(cursor) && !isDoubled) {
    return negatedIf(negated, { kind: 'inSubquery', position, operand, query: cursor.parenthesized(parseQuery) });
  }
  return negatedIf(negated, { kind: 'inList', position, operand, values: cursor.parenthesizedList(parseExpression) });
}

function parseLike(cursor: Cursor, operator: 'like' | 'ilike', operand: Expression, negated: boolean): Expression {
  const { position } = operand;
  const quantifier = cursor.peek(1).key === '(' && cursor.acceptChoice({ ANY: 'any', SOME: 'any', ALL: 'all' });
  if (quantifier) {
    if (cursor.at('(', ')')) throw cursor.invalid('The list of patterns is empty.');
    const patterns = cursor.parenthesizedList(parseExpression);
    return { kind: 'quantifiedLike', position, operator, quantifier, negated, operand, patterns };
  }
  const args = [operand, parseValue(cursor)];
  if (cursor.accept('ESCAPE')) args.push(parseEscapeCharacter(cursor));
  return negatedIf(negated, builtinCall(operator, args, position));
}

function parseEscapeCharacter(cursor: Cursor): Expression {
  const { position } = cursor;
  const text = parseString(cursor);
  if (text.length !== 1) throw cursor.error('INVALID_ESC', `ESCAPE takes one character, not '${text}'.`, position);
  return stringLiteral(text, position);
}

function parseRegexMatch(cursor: Cursor, operand: Expression, negated: boolean): Expression {
  return negatedIf(negated, builtinCall('rlike', [operand, parseValue(cursor)], operand.position));
}

function parseIs(cursor: Cursor, operand: Expression): Expression {
  const { position } = operand;
  cursor.expect('IS');
  const negated = acceptNot(cursor);
  if (cursor.accept('NULL')) return builtinCall(negated ? 'isnotnull' : 'isnull', [operand], position);
  if (cursor.accept('UNKNOWN')) return { kind: 'isUnknown', position, operand, negated };
  if (cursor.accept('DISTINCT', 'FROM')) {
    return negatedIf(!negated, builtinCall('<=>', [operand, parseValue(cursor)], position));
  }
  if (!cursor.atAny('TRUE', 'FALSE')) throw cursor.unexpected('NULL, TRUE, FALSE, UNKNOWN or DISTINCT FROM');
  const { key, start } = cursor.next();
  return negatedIf(negated, builtinCall('<=>', [operand, booleanLiteral(key === 'TRUE', start)], position));
}
