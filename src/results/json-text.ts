import { sparkText } from '../functions/text/spark-text.ts';
import type { DataType, Field, MapType } from '../types/data-type.ts';
import type { Environment } from '../types/environment.ts';
import { isoText } from '../types/iso-text.ts';
import type { MapValue, Row, Value } from '../types/value.ts';

type JsonWriter = (value: Value) => string;

/** Writes values as JSON. Numbers keep all their digits, times are ISO 8601, and BINARY is Base64. */
export function jsonText(type: DataType, env: Environment): JsonWriter {
  const write = presentValueWriter(type, env);
  return (value) => (value === null ? 'null' : write(value));
}

function presentValueWriter(type: DataType, env: Environment): JsonWriter {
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
      const element = jsonText(type.element, env);
      return (value) => `[${(value as readonly Value[]).map(element).join(',')}]`;
    }
    case 'map':
      return mapWriter(type, env);
    case 'struct':
      return structWriter(type.fields, env);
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

function mapWriter(type: MapType, env: Environment): JsonWriter {
  const keyJson = jsonText(type.key, env);
  const valueJson = jsonText(type.value, env);
  const quotedKey = (key: Value): string => {
    const json = keyJson(key);
    return json.startsWith('"') ? json : JSON.stringify(json);
  };
  return (map) => `{${(map as MapValue).map(([key, value]) => `${quotedKey(key)}:${valueJson(value)}`).join(',')}}`;
}

function structWriter(fields: readonly Field[], env: Environment): JsonWriter {
  const names = fields.map((field) => JSON.stringify(field.name));
  const writers = fields.map((field) => jsonText(field.type, env));
  return (row) => `{${(row as Row).map((value, index) => `${names[index]}:${writers[index](value)}`).join(',')}}`;
}
