import { BINARY, VOID } from '../../../types/data-type.ts';
import type { DatetimeLiteral, Expression, Parameter } from '../../ast/index.ts';
import { atString, parseString } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { parseSimpleIdentifier } from '../names.ts';
import { isName } from '../tokens/token.ts';
import { parseInterval, startsInterval } from './intervals.ts';
import { parseNumber } from './numbers.ts';
import { booleanLiteral, stringLiteral } from './syntax-nodes.ts';

const DATETIME_KEYWORDS: Readonly<Record<string, DatetimeLiteral['keyword']>> = {
  DATE: 'date',
  TIME: 'time',
  TIMESTAMP: 'timestamp',
  TIMESTAMP_LTZ: 'timestamp_ltz',
  TIMESTAMP_NTZ: 'timestamp_ntz',
};

/** The Postgres protocol counts parameters in 16 bits. */
const MAX_PARAMETER_NUMBER = 65_535;

/** A literal or a parameter marker, if one comes next. */
export function acceptConstant(cursor: Cursor): Expression | undefined {
  const token = cursor.peek();
  const { kind, key, start: position } = token;
  if (kind === 'number' || (key === '-' && cursor.peek(1).kind === 'number')) return parseNumber(cursor);
  if (kind === 'string') return parseStringLiteral(cursor);
  if (kind === 'marker' || key === ':') return parseParameter(cursor);
  if (cursor.accept('NULL')) return { kind: 'literal', position, type: VOID, value: null };
  if (cursor.acceptAny('TRUE', 'FALSE')) return booleanLiteral(key === 'TRUE', position);
  if (startsInterval(cursor)) return parseInterval(cursor);
  return isName(token) && atString(cursor, 1) ? parseTypedLiteral(cursor) : undefined;
}

function parseStringLiteral(cursor: Cursor): Expression {
  const token = cursor.peek();
  const mayNameColumn = cursor.settings.favoursDrivers && cursor.textOf(token).startsWith('"') && !atString(cursor, 1);
  const literal = stringLiteral(parseString(cursor), token.start);
  return mayNameColumn ? { ...literal, mayNameColumn } : literal;
}

function parseTypedLiteral(cursor: Cursor): Expression {
  const { key, text: typeName, start: position } = cursor.next();
  const text = parseString(cursor);
  if (key in DATETIME_KEYWORDS) return { kind: 'datetimeLiteral', position, keyword: DATETIME_KEYWORDS[key], text };
  if (key !== 'X') {
    const sentence = `${typeName} cannot stand before a string. These can: DATE, TIME, TIMESTAMP, INTERVAL and X.`;
    throw cursor.error('UNSUPPORTED_TYPED_LITERAL', sentence, position);
  }
  if (/[^\da-f]/i.test(text)) throw cursor.error('INVALID_TYPED_LITERAL', `'${text}' is not hexadecimal.`, position);
  const value = new Uint8Array(Buffer.from(text.length % 2 === 0 ? text : `0${text}`, 'hex'));
  return { kind: 'literal', position, type: BINARY, value };
}

function parseParameter(cursor: Cursor): Parameter {
  const { markers } = cursor;
  const { text, start: position } = cursor.next();
  if (text === ':') {
    const name = parseSimpleIdentifier(cursor);
    markers.names.add(name);
    return { kind: 'parameter', position, reference: name };
  }
  const number = text === '?' ? markers.count + 1 : Number(text.slice(1));
  if (number < 1 || number > MAX_PARAMETER_NUMBER) {
    throw cursor.error('PARSE_SYNTAX_ERROR', `Parameters are numbered from 1 to ${MAX_PARAMETER_NUMBER}.`, position);
  }
  markers.count = Math.max(markers.count, number);
  return { kind: 'parameter', position, reference: number - 1 };
}
