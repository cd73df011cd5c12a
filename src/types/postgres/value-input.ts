import { notImplemented, SqlError } from '../../errors/sql-error.ts';
import { type DataType, type DecimalType, decimalType, MAX_DECIMAL_PRECISION } from '../data-type.ts';
import { type Exact, rescale } from '../exact.ts';
import { digitCount, parseDecimal } from '../number-text.ts';
import { typeSql } from '../type-names.ts';
import { encodeUtf8 } from '../utf8.ts';
import { NUMERIC } from './named-types.ts';

const ARRAY_ELEMENT = /\s*(?:"((?:[^"\\]|\\.)*)"\s*|((?:[^"\\,{}\s]|\\.)(?:[^"\\,{}]|\\.)*))(,|$)/gsy;

export function malformedValue(text: string, type: DataType): SqlError {
  const name = type.postgres?.toUpperCase() ?? typeSql(type);
  return new SqlError('INVALID_TEXT_REPRESENTATION', `'${text}' is not a valid ${name}.`);
}

/** Splits `{a,"b c",NULL}`. */
export function splitTextArray(text: string, type: DataType): (string | null)[] {
  const trimmed = text.trim();
  const inside = trimmed.slice(1, -1).trimStart();
  const matches = [...inside.matchAll(ARRAY_ELEMENT)];
  const isComplete = inside === '' || matches.at(-1)?.[3] === '';
  if (!trimmed.startsWith('{') || !trimmed.endsWith('}') || !isComplete) throw malformedValue(text, type);
  return matches.map(([, quoted, bare]) => {
    const element = quoted ?? bare.trimEnd();
    return quoted === undefined && element.toUpperCase() === 'NULL' ? null : element.replace(/\\(.)/gs, '$1');
  });
}

export function readBytea(text: string, type: DataType): Uint8Array {
  if (text.startsWith('\\x')) {
    const bytes = Buffer.from(text.slice(2), 'hex');
    if (bytes.length * 2 !== text.length - 2) throw malformedValue(text, type);
    return new Uint8Array(bytes);
  }
  const unescaped = Buffer.from(encodeUtf8(text))
    .toString('latin1')
    .replace(/\\(\\|[0-3][0-7]{2})?/g, (_, code?: string) => {
      if (code === undefined) throw malformedValue(text, type);
      return code === '\\' ? code : String.fromCharCode(Number.parseInt(code, 8));
    });
  return new Uint8Array(Buffer.from(unescaped, 'latin1'));
}

/** A number with the precision and scale of its own digits. */
export function readNumeric(text: string): { readonly value: Exact; readonly type: DecimalType } {
  const parsed = parseDecimal(text.trim());
  if (/^\s*(nan|[+-]?inf(inity)?)\s*$/i.test(text)) throw notImplemented('NaN and infinity as numeric values');
  if (parsed === undefined) throw malformedValue(text, NUMERIC);
  const scale = Math.max(parsed.scale, 0);
  const precision = Math.max(digitCount(parsed.unscaled) + scale - parsed.scale, scale, 1);
  if (precision > MAX_DECIMAL_PRECISION) throw notImplemented(`a number of more than ${MAX_DECIMAL_PRECISION} digits`);
  return { value: rescale(parsed.unscaled, parsed.scale, scale), type: decimalType(precision, scale) };
}
