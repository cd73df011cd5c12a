import type { SqlError } from '../../../errors/sql-error.ts';
import { BIGINT, type DataType, DOUBLE, FLOAT, INT, SMALLINT, TINYINT } from '../../../types/data-type.ts';
import { toExact } from '../../../types/exact.ts';
import { typeSql } from '../../../types/type-names.ts';
import type { Literal } from '../../ast/index.ts';
import type { Cursor } from '../cursor.ts';
import { checkedDecimalType } from '../data-types.ts';

const INTEGER_SUFFIXES: Readonly<Record<string, { type: DataType; bits: number }>> = {
  Y: { type: TINYINT, bits: 8 },
  S: { type: SMALLINT, bits: 16 },
  L: { type: BIGINT, bits: 64 },
};

const SHORT_INTEGER = /^-?\d{1,9}$/;
const MAX_FLOAT = 3.4028234663852886e38;

/** A number, with any minus sign before it. */
export function parseNumber(cursor: Cursor): Literal {
  const { position } = cursor;
  const written = (cursor.accept('-') ? '-' : '') + cursor.next().text.toUpperCase();
  if (SHORT_INTEGER.test(written)) return { kind: 'literal', position, type: INT, value: Number(written) + 0 };
  const text = written.replace(/(?:BD|[YSLDF])$/, '');
  const suffix = written.slice(text.length);
  if (suffix in INTEGER_SUFFIXES) return sizedInteger(cursor, text, suffix, position);
  if (suffix === 'F') return floating(cursor, text, FLOAT, position);
  const isDouble = suffix === 'D' || (suffix === '' && text.includes('E') && !cursor.settings.exponentIsDecimal);
  if (isDouble) return floating(cursor, text, DOUBLE, position);
  const integer = suffix === '' && /^-?\d+$/.test(text) ? smallestInteger(text, position) : undefined;
  return integer ?? decimal(cursor, text, position);
}

function smallestInteger(text: string, position: number): Literal | undefined {
  const value = BigInt(text);
  if (!fitsBits(value, 64)) return undefined;
  return { kind: 'literal', position, type: fitsBits(value, 32) ? INT : BIGINT, value: toExact(value) };
}

function sizedInteger(cursor: Cursor, text: string, suffix: string, position: number): Literal {
  const { type, bits } = INTEGER_SUFFIXES[suffix];
  const value = BigInt(text);
  if (!fitsBits(value, bits)) throw outOfRange(cursor, text, type, position);
  return { kind: 'literal', position, type, value: toExact(value) };
}

function floating(cursor: Cursor, text: string, type: DataType, position: number): Literal {
  const value = Number(text);
  if (Math.abs(value) > (type === FLOAT ? MAX_FLOAT : Number.MAX_VALUE)) throw outOfRange(cursor, text, type, position);
  return { kind: 'literal', position, type, value: type === FLOAT ? Math.fround(value) : value };
}

/** The type is the narrowest that holds the digits as written: 1.50 is DECIMAL(3,2), and 0.01 is DECIMAL(2,2). */
function decimal(cursor: Cursor, text: string, position: number): Literal {
  const [mantissa, exponent = '0'] = text.split('E');
  const [whole, fraction = ''] = mantissa.split('.');
  const digits = (whole + fraction).replace(/^-?0*/, '') || '0';
  const writtenScale = fraction.length - Number(exponent);
  const scale = Math.max(writtenScale, 0);
  const addedZeros = scale - writtenScale;
  const type = checkedDecimalType(cursor, Math.max(digits.length + addedZeros, scale), scale, position);
  const magnitude = BigInt(digits + '0'.repeat(addedZeros));
  return { kind: 'literal', position, type, value: toExact(text.startsWith('-') ? -magnitude : magnitude) };
}

function fitsBits(value: bigint, bits: number): boolean {
  return BigInt.asIntN(bits, value) === value;
}

function outOfRange(cursor: Cursor, text: string, type: DataType, position: number): SqlError {
  return cursor.error('INVALID_NUMERIC_LITERAL_RANGE', `The number ${text} does not fit ${typeSql(type)}.`, position);
}
