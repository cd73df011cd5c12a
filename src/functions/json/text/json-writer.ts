import { storedChildTypes } from '../../../columns/column.ts';
import { type DataType, type Field, isNumeric, type MapType } from '../../../types/data-type.ts';
import { booleanSetting, type Environment } from '../../../types/environment.ts';
import { formatDouble, parseInteger } from '../../../types/number-text.ts';
import type { MapValue, Value } from '../../../types/value.ts';
import { variantText } from '../../cast/variant.ts';
import { booleanOption, type FormatOptions } from '../../options/format-options.ts';
import { scalarFormatter, zoneOf } from '../../options/scalar-text.ts';
import type { JsonReader, JsonToken } from './json-reader.ts';
import { copiedJsonString, jsonBase64, jsonString, quotedUnlessFinite } from './json-scalars.ts';

export type JsonFormatter = (value: Value) => string;

/** Writes values of a type, NULL included, on one line, as Spark's JSON source and `to_json` do. */
export function jsonFormatter(type: DataType, options: FormatOptions, env: Environment): JsonFormatter {
  const format = presentFormatter(type, options, env);
  return (value) => (value === null ? 'null' : format(value));
}

/** Reads the rest of the value that began with `token`, and writes it again with no blanks and in standard form. */
export function compactJson(reader: JsonReader, token: JsonToken, quote = copiedJsonString): string {
  const parts: string[] = [];
  switch (token) {
    case 'object':
      while (reader.nextField()) parts.push(`${quote(reader.text())}:${compactJson(reader, reader.next(), quote)}`);
      return `{${parts.join(',')}}`;
    case 'array':
      while (reader.nextElement()) parts.push(compactJson(reader, reader.next(), quote));
      return `[${parts.join(',')}]`;
    case 'string':
      return quote(reader.text());
    case 'integer':
      return String(parseInteger(reader.text()));
    case 'float':
      return quotedUnlessFinite(reader.double(), formatDouble);
    default:
      return token;
  }
}

function presentFormatter(type: DataType, options: FormatOptions, env: Environment): JsonFormatter {
  switch (type.kind) {
    case 'struct':
      return structFormatter(type.fields, options, env);
    case 'map':
      return mapFormatter(type, options, env);
    case 'array': {
      const format = jsonFormatter(type.element, options, env);
      return (value) => `[${(value as readonly Value[]).map(format).join(',')}]`;
    }
    case 'binary':
      return (value) => jsonBase64(value as Uint8Array);
    case 'variant':
      return variantText(zoneOf(options, env)) as JsonFormatter;
    case 'float':
    case 'double': {
      const format = scalarFormatter(type, options, env);
      return (value) => quotedUnlessFinite(value as number, format);
    }
    default: {
      const format = scalarFormatter(type, options, env);
      return isNumeric(type) || type.kind === 'boolean' ? format : (value) => jsonString(format(value));
    }
  }
}

function structFormatter(fields: readonly Field[], options: FormatOptions, env: Environment): JsonFormatter {
  const setting = booleanSetting(env, 'spark.sql.jsonGenerator.ignoreNullFields', true);
  const ignoresNulls = booleanOption(options, 'ignoreNullFields', setting);
  const names = fields.map(({ name }) => `${jsonString(name)}:`);
  const formatters = fields.map(({ type }) => jsonFormatter(type, options, env));
  return (value) => {
    const values = value as readonly Value[];
    let text = '';
    for (let index = 0; index < values.length; index++) {
      if (values[index] === null && ignoresNulls) continue;
      text += (text === '' ? '' : ',') + names[index] + formatters[index](values[index]);
    }
    return `{${text}}`;
  };
}

function mapFormatter(type: MapType, options: FormatOptions, env: Environment): JsonFormatter {
  const formatKey = keyFormatter(type.key, env);
  const formatValue = jsonFormatter(type.value, options, env);
  return (map) =>
    `{${(map as MapValue).map(([key, value]) => `${jsonString(formatKey(key))}:${formatValue(value)}`).join(',')}}`;
}

/** Spark prints a key as it holds it: a date, for one, as its number of days. */
function keyFormatter(type: DataType, env: Environment): JsonFormatter {
  if (type.kind === 'array' || type.kind === 'struct') {
    const formatters = storedChildTypes(type).map((child) => keyFormatter(child, env));
    const formatPart = (part: Value, index: number): string =>
      part === null ? 'null' : formatters[type.kind === 'array' ? 0 : index](part);
    return (value) => `[${(value as readonly Value[]).map(formatPart).join(',')}]`;
  }
  return isNumeric(type) || type.kind === 'binary' || type.kind === 'calendarInterval'
    ? scalarFormatter(type, {}, env)
    : String;
}
