import { atPosition, SqlError } from '../../errors/sql-error.ts';
import { DEFAULT_COLLATION, normalizeCollationName } from '../../types/collations/names.ts';
import {
  arrayType,
  BIGINT,
  BINARY,
  BOOLEAN,
  CALENDAR_INTERVAL,
  DATE,
  type DataType,
  type DayTimeField,
  DOUBLE,
  decimalType,
  type Field,
  FLOAT,
  INT,
  MAX_DECIMAL_PRECISION,
  mapType,
  SMALLINT,
  STRING,
  structType,
  TIME,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  TINYINT,
  VARIANT,
  VOID,
} from '../../types/data-type.ts';
import { parseInteger, parseStringAfter } from './constants.ts';
import type { Cursor } from './cursor.ts';
import { parseDottedName, parseIdentifier } from './names.ts';
import { isName } from './tokens/token.ts';

const PLAIN_TYPES: Readonly<Record<string, DataType>> = {
  BIGINT,
  BINARY,
  BOOLEAN,
  BYTE: TINYINT,
  DATE,
  DOUBLE,
  FLOAT,
  INT,
  INTEGER: INT,
  LONG: BIGINT,
  REAL: FLOAT,
  SHORT: SMALLINT,
  SMALLINT,
  TIMESTAMP_LTZ: TIMESTAMP,
  TIMESTAMP_NTZ,
  TINYINT,
  VARIANT,
  VOID,
};

/** Each reads what follows the type's name. */
const TYPE_PARSERS: Readonly<Record<string, (cursor: Cursor) => DataType>> = {
  ARRAY: parseArray,
  CHAR: (cursor) => parseBoundedString(cursor, 'char'),
  CHARACTER: (cursor) => parseBoundedString(cursor, 'char'),
  DEC: parseDecimal,
  DECIMAL: parseDecimal,
  GEOGRAPHY: rejectGeospatial,
  GEOMETRY: rejectGeospatial,
  INTERVAL: parseInterval,
  MAP: parseMap,
  NUMERIC: parseDecimal,
  STRING: (cursor) => (cursor.accept('COLLATE') ? parseCollatedString(cursor) : STRING),
  STRUCT: parseStruct,
  TIME: parseTime,
  TIMESTAMP: parseTimestamp,
  VARCHAR: (cursor) => parseBoundedString(cursor, 'varchar'),
};

const DAY_TIME_FIELDS: Readonly<Record<string, DayTimeField>> = {
  DAY: 'day',
  HOUR: 'hour',
  MINUTE: 'minute',
  SECOND: 'second',
};

const DEFAULT_DECIMAL_PRECISION = 10;

export function parseType(cursor: Cursor): DataType {
  const { position } = cursor;
  if (!isName(cursor.peek())) throw cursor.unexpected('a type');
  const { key } = cursor.next();
  const parseRest = TYPE_PARSERS[key];
  if (parseRest) return parseRest(cursor);
  const hasSize = cursor.at('(') && cursor.peek(1).kind === 'number';
  if (key in PLAIN_TYPES && !hasSize) return PLAIN_TYPES[key];
  if (hasSize) cursor.parenthesizedList(parseInteger);
  throw cursor.error('UNSUPPORTED_DATATYPE', `There is no type ${cursor.textSince(position)}.`, position);
}

/** A list of columns, which gives a struct, or one type. A column may be named like a type, as in `date DATE`. */
export function parseColumnsOrType(cursor: Cursor): DataType {
  const isType = !isName(cursor.peek(1)) || (startsType(cursor) && !startsType(cursor, 1));
  if (isType) return parseType(cursor);
  try {
    return structType(cursor.list(parseField));
  } catch (thrown) {
    // Spark reports any fault in a list of columns as bad syntax.
    throw thrown instanceof SqlError ? new SqlError('PARSE_SYNTAX_ERROR', thrown.sentence, thrown) : thrown;
  }
}

export function startsType(cursor: Cursor, ahead = 0): boolean {
  const { key } = cursor.peek(ahead);
  return key in PLAIN_TYPES || key in TYPE_PARSERS;
}

/** `name type [NOT NULL] [COMMENT 'text']`. In a struct, a colon may follow the name. */
export function parseField(cursor: Cursor, inStruct = false): Field {
  const name = parseIdentifier(cursor);
  if (inStruct) cursor.accept(':');
  const type = parseType(cursor);
  const notNull = cursor.accept('NOT', 'NULL');
  const comment = parseStringAfter(cursor, 'COMMENT');
  return { name, type, ...(notNull && { notNull }), ...(comment !== undefined && { comment }) };
}

export function parseCollationName(cursor: Cursor): string {
  return atPosition(cursor.position, () => normalizeCollationName(parseDottedName(cursor).join('.')));
}

function parseCollatedString(cursor: Cursor): DataType {
  const collation = parseCollationName(cursor);
  return collation === DEFAULT_COLLATION ? { kind: 'string', staysBinary: true } : { kind: 'string', collation };
}

export function checkedDecimalType(cursor: Cursor, precision: number, scale: number, position: number): DataType {
  if (precision > MAX_DECIMAL_PRECISION) {
    const sentence = `A decimal holds at most ${MAX_DECIMAL_PRECISION} digits, not ${precision}.`;
    throw cursor.error('DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION', sentence, position);
  }
  if (scale > precision) throw cursor.invalid(`The scale ${scale} is above the precision ${precision}.`, position);
  return decimalType(precision, scale);
}

function parseDecimal(cursor: Cursor): DataType {
  const { position } = cursor;
  if (!cursor.accept('(')) return decimalType(DEFAULT_DECIMAL_PRECISION, 0);
  const precision = parseInteger(cursor);
  const scale = cursor.accept(',') ? parseInteger(cursor) : 0;
  cursor.expect(')');
  return checkedDecimalType(cursor, precision, scale, position);
}

function parseBoundedString(cursor: Cursor, kind: 'char' | 'varchar'): DataType {
  if (!cursor.at('(')) throw cursor.error('DATATYPE_MISSING_SIZE', `Give the type a length, as in ${kind}(10).`);
  return { kind: 'string', bound: { kind, length: cursor.parenthesized(parseInteger) } };
}

function parseTimestamp(cursor: Cursor): DataType {
  return cursor.accept('WITHOUT', 'TIME', 'ZONE') || cursor.settings.timestampIsNtz ? TIMESTAMP_NTZ : TIMESTAMP;
}

function parseTime(cursor: Cursor): DataType {
  const { position } = cursor;
  const precision = cursor.at('(') ? cursor.parenthesized(parseInteger) : TIME.precision;
  if (precision > TIME.precision) {
    throw cursor.error('UNSUPPORTED_TIME_PRECISION', `The precision of TIME is at most ${TIME.precision}.`, position);
  }
  cursor.accept('WITHOUT', 'TIME', 'ZONE');
  return { kind: 'time', precision };
}

function parseInterval(cursor: Cursor): DataType {
  if (cursor.accept('YEAR', 'TO', 'MONTH')) return { kind: 'yearMonthInterval', start: 'year', end: 'month' };
  const only = cursor.acceptChoice({ YEAR: 'year', MONTH: 'month' });
  if (only) return { kind: 'yearMonthInterval', start: only, end: only };
  const start = cursor.acceptChoice(DAY_TIME_FIELDS);
  if (!start) return CALENDAR_INTERVAL;
  if (!cursor.accept('TO')) return { kind: 'dayTimeInterval', start, end: start };
  const { position } = cursor;
  const end = cursor.expectChoice(DAY_TIME_FIELDS);
  const order = Object.values(DAY_TIME_FIELDS);
  if (order.indexOf(end) <= order.indexOf(start))
    throw cursor.invalid(`No interval runs from ${start} to ${end}.`, position);
  return { kind: 'dayTimeInterval', start, end };
}

function parseArray(cursor: Cursor): DataType {
  expectTypeArguments(cursor, 'ARRAY', 'INT');
  const element = parseType(cursor);
  cursor.expectClosingAngle();
  return arrayType(element);
}

function parseMap(cursor: Cursor): DataType {
  expectTypeArguments(cursor, 'MAP', 'STRING, INT');
  const key = parseType(cursor);
  cursor.expect(',');
  const value = parseType(cursor);
  cursor.expectClosingAngle();
  return mapType(key, value);
}

function parseStruct(cursor: Cursor): DataType {
  if (cursor.accept('<>')) return structType([]);
  expectTypeArguments(cursor, 'STRUCT', 'id: INT');
  const fields = cursor.peek().key.startsWith('>') ? [] : cursor.list(() => parseField(cursor, true));
  cursor.expectClosingAngle();
  return structType(fields);
}

function expectTypeArguments(cursor: Cursor, name: string, example: string): void {
  if (cursor.accept('<')) return;
  throw cursor.error(`INCOMPLETE_TYPE_DEFINITION.${name}`, `Say what the type holds, as in ${name}<${example}>.`);
}

function rejectGeospatial(cursor: Cursor): never {
  if (!cursor.at('(')) throw cursor.unexpected('(');
  throw cursor.error('UNSUPPORTED_FEATURE.GEOSPATIAL_DISABLED', 'Geospatial types are turned off.');
}
