import { notImplemented } from '../../errors/sql-error.ts';
import { type DataType, STRING } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { malformedValue } from '../../types/postgres/value-input.ts';
import type { Value } from '../../types/value.ts';
import { castImplementation } from '../cast/index.ts';
import { refuseJson, variantParser } from '../variant/read-json.ts';

const JSON_STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g;

/** Reads the JSON in which a Postgres client sends a map, a struct, a variant or an array of those. */
export function jsonTextReader(type: DataType, env: Environment): (text: string) => Value {
  if (type.kind === 'variant') return variantParser(env, refuseJson);
  const read = jsonReader(type, env);
  return (text) => read(parseKeepingDigits(text, type));
}

/** Numbers are quoted first, since JSON.parse would round them to doubles. */
function parseKeepingDigits(text: string, type: DataType): unknown {
  try {
    return JSON.parse(text.replace(JSON_STRING_OR_NUMBER, (token) => (token.startsWith('"') ? token : `"${token}"`)));
  } catch {
    throw malformedValue(text, type);
  }
}

function jsonReader(type: DataType, env: Environment): (json: unknown) => Value {
  const read = presentJsonReader(type, env);
  return (json) => {
    if (json === null || json === undefined) return null;
    const shape = Array.isArray(json) ? 'array' : typeof json === 'object' ? 'object' : 'scalar';
    if (shape !== jsonShape(type)) throw malformedValue(JSON.stringify(json), type);
    return read(json);
  };
}

function jsonShape({ kind }: DataType): 'array' | 'object' | 'scalar' {
  if (kind === 'map' || kind === 'struct') return 'object';
  return kind === 'array' ? 'array' : 'scalar';
}

function presentJsonReader(type: DataType, env: Environment): (json: unknown) => Value {
  switch (type.kind) {
    case 'array': {
      const readElement = jsonReader(type.element, env);
      return (json) => (json as unknown[]).map(readElement);
    }
    case 'map': {
      const [readKey, readValue] = [type.key, type.value].map((part) => jsonReader(part, env));
      return (json) => Object.entries(json as object).map(([key, value]) => [readKey(key), readValue(value)]);
    }
    case 'struct': {
      const readers = type.fields.map((field) => jsonReader(field.type, env));
      return (json) => {
        const members = new Map(Object.entries(json as object));
        return type.fields.map((field, index) => readers[index](members.get(field.name)));
      };
    }
    case 'binary':
      return (json) => new Uint8Array(Buffer.from(String(json), 'base64'));
    case 'variant':
      throw notImplemented('a VARIANT inside a parameter', {
        hint: 'Send the JSON as a string, and call from_json on it.',
      });
    default: {
      const cast = castImplementation(STRING, type, 'ansi', env) as (text: string) => Value;
      return (json) => cast(String(json));
    }
  }
}
