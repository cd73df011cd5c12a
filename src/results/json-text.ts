import { sparkText } from '../functions/text/spark-text.ts';
import type { DataType, Field, MapType } from '../types/data-type.ts';
import type { Environment } from '../types/environment.ts';
import { isoText } from '../types/iso-text.ts';
import type { MapValue, Row, Value } from '../types/value.ts';

export type JsonWriter = (value: Value) => string;
type WriterOf = (type: DataType) => JsonWriter;

/** `quoted` writes BIGINT, DECIMAL and VARIANT as strings, for readers that take every number for a double. */
type LongNumbers = 'bare' | 'quoted';

const MAY_OUTGROW_DOUBLES: readonly DataType['kind'][] = ['bigint', 'decimal', 'variant'];

/** Writes values as JSON. Numbers keep all their digits, times are ISO 8601, and BINARY is Base64. */
export function jsonText(type: DataType, env: Environment, longNumbers: LongNumbers = 'bare'): JsonWriter {
  const present = presentValueWriter(type, env, (inner) => jsonText(inner, env, longNumbers));
  const isQuoted = longNumbers === 'quoted' && MAY_OUTGROW_DOUBLES.includes(type.kind);
  const write: JsonWriter = isQuoted ? (value) => JSON.stringify(present(value)) : present;
  return (value) => (value === null ? 'null' : write(value));
}

function presentValueWriter(type: DataType, env: Environment, writerOf: WriterOf): JsonWriter {
  switch (type.kind) {
    case 'boolean':
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return String;
    case 'decimal':
    case 'variant':
      return sparkText(type, env);
    case 'float':
    case 'double': {
      const text = sparkText(type, env);
      return (value) => (Number.isFinite(value) ? text(value) : `"${value}"`);
    }
    case 'array': {
      const element = writerOf(type.element);
      return (value) => `[${(value as readonly Value[]).map(element).join(',')}]`;
    }
    case 'map':
      return mapWriter(type, writerOf);
    case 'struct':
      return structWriter(type.fields, writerOf);
    default: {
      const text = stringContent(type, env);
      return (value) => JSON.stringify(text(value));
    }
  }
}

function stringContent(type: DataType, env: Environment): (value: Value) => string {
  if (type.kind === 'binary') return (value) => Buffer.from(value as Uint8Array).toString('base64');
  return isoText(type) ?? sparkText(type, env);
}

function mapWriter(type: MapType, writerOf: WriterOf): JsonWriter {
  const keyJson = writerOf(type.key);
  const valueJson = writerOf(type.value);
  const quotedKey = (key: Value): string => {
    const json = keyJson(key);
    return json.startsWith('"') ? json : JSON.stringify(json);
  };
  return (map) => `{${(map as MapValue).map(([key, value]) => `${quotedKey(key)}:${valueJson(value)}`).join(',')}}`;
}

function structWriter(fields: readonly Field[], writerOf: WriterOf): JsonWriter {
  const names = fields.map((field) => JSON.stringify(field.name));
  const writers = fields.map((field) => writerOf(field.type));
  return (row) => `{${(row as Row).map((value, index) => `${names[index]}:${writers[index](value)}`).join(',')}}`;
}
