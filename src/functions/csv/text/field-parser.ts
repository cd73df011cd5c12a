import { copyOfBytes } from '../../../columns/column-reader.ts';
import { notImplemented, SqlError } from '../../../errors/sql-error.ts';
import { childTypes, type DataType, type IntegralKind, isIntegral } from '../../../types/data-type.ts';
import type { Environment } from '../../../types/environment.ts';
import { parseDouble } from '../../../types/number-text.ts';
import { typeSql } from '../../../types/type-names.ts';
import { decodeUtf8, encodeUtf8 } from '../../../types/utf8.ts';
import type { Value } from '../../../types/value.ts';
import { type FormatOptions, textOption } from '../../options/format-options.ts';
import { plainParser } from '../../options/plain-scalars.ts';
import { scalarParser, type TextParser } from '../../options/scalar-text.ts';
import { bytesEqual, integerFromBytes, shortDoubleFromBytes } from '../../options/text-bytes.ts';
import type { FieldSplitter } from './field-splitter.ts';

/** Gives `undefined` for bytes that are no value of the type. */
export type FieldParser = (bytes: Uint8Array, start: number, end: number) => Value | undefined;

const [TRUE, FALSE] = ['true', 'false'].map((word) => encodeUtf8(word));
const LOWER_CASE_BIT = 0x20;

/** Whether a field of the current record is NULL. One that the record lacks is. */
export function nullTest(options: FormatOptions): (fields: FieldSplitter, index: number) => boolean {
  const nullText = encodeUtf8(textOption(options, 'nullValue') ?? '');
  const hasEmptyValue = (textOption(options, 'emptyValue') ?? '') !== '';
  return (fields, index) => {
    if (index >= fields.count) return true;
    const start = fields.starts[index];
    const end = fields.ends[index];
    if (start === end) return !fields.isQuoted[index] || (nullText.length === 0 && !hasEmptyValue);
    return end - start === nullText.length && bytesEqual(fields.sourceOf(index), start, end, nullText);
  };
}

/** Reads a field that is not NULL as Spark's CSV source does, which is stricter than a cast. */
export function fieldParser(type: DataType, options: FormatOptions, env: Environment): FieldParser {
  if (isIntegral(type)) return (bytes, start, end) => integerFromBytes(bytes, start, end, type.kind as IntegralKind);
  switch (type.kind) {
    case 'double':
      return doubleParser(options);
    case 'float': {
      const parse = doubleParser(options);
      return (bytes, start, end) => {
        const value = parse(bytes, start, end);
        return typeof value === 'number' ? Math.fround(value) : undefined;
      };
    }
    case 'boolean':
      return parseBoolean;
    case 'string': {
      const emptyValue = textOption(options, 'emptyValue') ?? '';
      return fromText((text) => text || emptyValue);
    }
    case 'binary':
      return copyOfBytes;
    case 'void':
      return () => null;
    case 'variant':
      throw notImplemented('reading a CSV field as a VARIANT');
    default:
      if (childTypes(type).length > 0) {
        throw new SqlError('UNSUPPORTED_DATATYPE', `A CSV field cannot be read as ${typeSql(type)}.`);
      }
      return eitherParser(plainParser(type, options, env), fromText(scalarParser(type, options, env)));
  }
}

export function eitherParser(quick: FieldParser | undefined, general: FieldParser): FieldParser {
  return quick ? (bytes, start, end) => quick(bytes, start, end) ?? general(bytes, start, end) : general;
}

function parseBoolean(bytes: Uint8Array, start: number, end: number): boolean | undefined {
  const word = end - start === TRUE.length ? TRUE : FALSE;
  if (end - start !== word.length) return undefined;
  for (let index = 0; index < word.length; index++) {
    if ((bytes[start + index] | LOWER_CASE_BIT) !== word[index]) return undefined;
  }
  return word === TRUE;
}

export function fromText(parse: TextParser): FieldParser {
  return (bytes, start, end) => parse(decodeUtf8(bytes, start, end));
}

function doubleParser(options: FormatOptions): FieldParser {
  const specials = new Map([
    [textOption(options, 'nanValue') ?? 'NaN', Number.NaN],
    [textOption(options, 'positiveInf') ?? 'Inf', Number.POSITIVE_INFINITY],
    [textOption(options, 'negativeInf') ?? '-Inf', Number.NEGATIVE_INFINITY],
  ]);
  // A cast knows more names for the special values than Java does.
  const parseAny = fromText(
    (text) => specials.get(text) ?? (/\d|NaN|Infinity/.test(text) ? parseDouble(text) : undefined),
  );
  if ([...specials.keys()].some((text) => /\d/.test(text))) return parseAny;
  return (bytes, start, end) => shortDoubleFromBytes(bytes, start, end) ?? parseAny(bytes, start, end);
}
