import type { Case, Cast, Expression, Lambda } from '../../ast/index.ts';
import { atString, parseInteger, parseString } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { parseType } from '../data-types.ts';
import { startsOperand, startsSubquery } from '../lookahead.ts';
import { parseDottedName, parseIdentifier, parseIdentifierList, parseSimpleIdentifier } from '../names.ts';
import { parseQuery } from '../queries/query.ts';
import { isName } from '../tokens/token.ts';
import { parseAliased } from './aliases.ts';
import { acceptArrayValue, acceptDriverCast } from './driver-values.ts';
import { parseExpression, parseExpressionAfter, parseValue } from './expression.ts';
import { acceptConstant } from './literals.ts';
import { parseFieldName, parseReference, parseStar } from './references.ts';
import { acceptSpecialCall } from './special-calls.ts';

/** An operand, with the suffixes that bind tighter than any operator. */
export function parsePrimary(cursor: Cursor): Expression {
  const { position } = cursor;
  let operand = parseAtom(cursor);
  for (;;) {
    const extended = acceptSuffix(cursor, operand, position);
    if (!extended) return operand;
    operand = extended;
  }
}

function parseAtom(cursor: Cursor): Expression {
  const token = cursor.peek();
  const { key, start: position } = token;
  if (key === '(') return parseParenthesized(cursor);
  if (key === '*') return parseStar(cursor, [], position);
  if (key === 'CASE' && startsOperand(cursor, 1)) return parseCase(cursor);
  const constant = acceptConstant(cursor) ?? acceptArrayValue(cursor);
  if (constant) return constant;
  if (!isName(token)) throw cursor.unexpected('an expression');
  const following = cursor.peek(1).key;
  if (following === '->') return parseLambda(cursor);
  if (following !== '(') return parseReference(cursor);
  if (key === 'CAST' || key === 'TRY_CAST') return parseCast(cursor);
  if (key === 'EXISTS' && startsSubquery(cursor, 1)) {
    cursor.next();
    return { kind: 'exists', position, query: cursor.parenthesized(parseQuery) };
  }
  return acceptSpecialCall(cursor) ?? parseReference(cursor);
}

function acceptSuffix(cursor: Cursor, operand: Expression, position: number): Expression | undefined {
  switch (cursor.peek().key) {
    case '[':
      return { kind: 'subscript', position, operand, index: parseBracketed(cursor, parseValue) };
    case '.':
      cursor.next();
      return { kind: 'field', position, operand, name: parseFieldName(cursor) };
    case '::':
      cursor.next();
      return (
        acceptDriverCast(cursor, operand) ?? { kind: 'cast', position, operand, type: parseType(cursor), isTry: false }
      );
    case ':':
      cursor.next();
      return { kind: 'variantPath', position, operand, path: parseVariantPath(cursor) };
    case 'COLLATE':
      if (!isName(cursor.peek(1))) return undefined;
      cursor.next();
      return { kind: 'collate', position, operand, collation: parseDottedName(cursor) };
    default:
      return undefined;
  }
}

function parseBracketed<T>(cursor: Cursor, parse: (cursor: Cursor) => T): T {
  cursor.expect('[');
  const result = parse(cursor);
  cursor.expect(']');
  return result;
}

function parseVariantPath(cursor: Cursor): string {
  let path = cursor.at('[') ? '' : parseSimpleIdentifier(cursor);
  while (cursor.atAny('.', '[')) {
    path += cursor.accept('.') ? `.${parseSimpleIdentifier(cursor)}` : `[${parseBracketed(cursor, parseVariantKey)}]`;
  }
  return path;
}

function parseVariantKey(cursor: Cursor): string {
  if (!atString(cursor)) return String(parseInteger(cursor));
  const key = parseString(cursor);
  return key.includes("'") ? `"${key}"` : `'${key}'`;
}

function parseParenthesized(cursor: Cursor): Expression {
  const { position } = cursor;
  if (cursor.peek(cursor.pastParentheses()).key === '->') return parseLambda(cursor);
  if (startsSubquery(cursor)) return { kind: 'scalarSubquery', position, query: cursor.parenthesized(parseQuery) };
  cursor.expect('(');
  const items = cursor.list(parseAliased);
  const [first] = items;
  if (items.length === 1 && (first.kind === 'alias' || first.kind === 'multiAlias')) {
    throw cursor.error('PARSE_SYNTAX_ERROR', 'Syntax error: a lone value in parentheses takes no alias.', position);
  }
  cursor.expect(')');
  return items.length === 1 ? first : { kind: 'row', position, items };
}

function parseLambda(cursor: Cursor): Lambda {
  const { position } = cursor;
  const parameters = cursor.at('(') ? parseIdentifierList(cursor) : [parseIdentifier(cursor)];
  cursor.expect('->');
  return { kind: 'lambda', position, parameters, body: parseExpression(cursor) };
}

function parseCast(cursor: Cursor): Cast {
  const { key, start: position } = cursor.next();
  cursor.expect('(');
  const operand = parseExpression(cursor);
  cursor.expect('AS');
  const type = parseType(cursor);
  cursor.expect(')');
  return { kind: 'cast', position, operand, type, isTry: key === 'TRY_CAST' };
}

function parseCase(cursor: Cursor): Case {
  const position = cursor.next().start;
  const operand = cursor.at('WHEN') ? undefined : parseExpression(cursor);
  const branches: Case['branches'][number][] = [];
  do {
    cursor.expect('WHEN');
    const when = parseExpression(cursor);
    cursor.expect('THEN');
    branches.push({ when, result: parseExpression(cursor) });
  } while (cursor.at('WHEN'));
  const otherwise = parseExpressionAfter(cursor, 'ELSE');
  cursor.expect('END');
  return { kind: 'case', position, operand, branches, otherwise };
}
