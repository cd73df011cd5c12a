import { notImplemented } from '../../errors/sql-error.ts';
import { castImplementation } from '../../functions/cast/index.ts';
import { refuseJson, variantParser } from '../../functions/variant/read-json.ts';
import type { StatementParameter } from '../../session/session-api.ts';
import { arrayType, type DataType, decimalType, MAX_DECIMAL_PRECISION, STRING } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { parseDecimal } from '../../types/number-text.ts';
import type { Value } from '../../types/value.ts';
import { type Decoded, malformedParameter } from './slots.ts';

const JSON_STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g;

export function arrayParameter(elements: readonly Decoded[], declared: DataType, env: Environment): StatementParameter {
  const type = declared.kind === 'decimal' ? decimalTypeFor(elements) : declared;
  const cast = textCast(type, env);
  return { type: arrayType(type), value: elements.map((item) => ('text' in item ? cast(item.text) : item.value)) };
}

export function jsonValue(text: string, type: DataType, env: Environment): Value {
  if (type.kind === 'variant') return variantParser(env, refuseJson)(text);
  return jsonReader(type, env)(parseKeepingDigits(text, type));
}

/** No element is rounded to the scale that the statement happened to suggest. */
function decimalTypeFor(elements: readonly Decoded[]): DataType {
  const scales = elements.map((element) => ('text' in element ? (parseDecimal(element.text)?.scale ?? 0) : 0));
  const scale = scales.reduce((most, next) => Math.max(most, next), 0);
  return decimalType(MAX_DECIMAL_PRECISION, Math.min(scale, MAX_DECIMAL_PRECISION));
}

function textCast(type: DataType, env: Environment): (text: string) => Value {
  return castImplementation(STRING, type, 'ansi', env) as (text: string) => Value;
}

/** Numbers are quoted first, since JSON.parse would round them to doubles. */
function parseKeepingDigits(text: string, type: DataType): unknown {
  try {
    return JSON.parse(text.replace(JSON_STRING_OR_NUMBER, (token) => (token.startsWith('"') ? token : `"${token}"`)));
  } catch {
    throw malformedParameter(type);
  }
}

function jsonReader(type: DataType, env: Environment): (json: unknown) => Value {
  const read = presentJsonReader(type, env);
  return (json) => {
    if (json === null || json === undefined) return null;
    const shape = Array.isArray(json) ? 'array' : typeof json === 'object' ? 'object' : 'scalar';
    if (shape !== jsonShape(type)) throw malformedParameter(type);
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
      const cast = textCast(type, env);
      return (json) => cast(String(json));
    }
  }
}
