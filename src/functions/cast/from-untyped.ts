import { notImplemented } from '../../errors/sql-error.ts';
import { type DataType, isAnsiInterval, STRING } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { intervalFromParts } from '../../types/interval-parts.ts';
import { parsePostgresInterval } from '../../types/postgres/interval-input.ts';
import { checkedJson, normalizedJson } from '../../types/postgres/json.ts';
import { isVector } from '../../types/postgres/named-types.ts';
import { malformedValue, readBytea, splitTextArray } from '../../types/postgres/value-input.ts';
import type { Value } from '../../types/value.ts';
import { specialDatetimeValue } from '../datetime/special-values.ts';
import { castImplementation } from './index.ts';

type Reader = (text: string) => Value;

const TRUTH = /^(?:(t|tr|tru|true|y|ye|yes|on|1)|f|fa|fal|fals|false|n|no|of|off|0)$/i;
const UUID = /^([\da-f]{8})([\da-f]{4})([\da-f]{4})([\da-f]{4})([\da-f]{12})$/;

/** Reads text as Postgres reads a value of the type. */
export function valueReader(type: DataType, env: Environment): Reader {
  if (type.kind === 'string') return stringReader(type);
  if (type.kind === 'array') return arrayReader(type, type.element, env);
  if (type.kind === 'binary') return (text) => readBytea(text, type);
  if (type.kind === 'map' || type.kind === 'struct') throw notImplemented(`reading a ${type.kind} from text`);
  const read = scalarReader(type, env);
  return (text) => {
    const value = read(text.trim());
    if (value === undefined || value === null) throw malformedValue(text, type);
    return value;
  };
}

function scalarReader(type: DataType, env: Environment): (text: string) => Value | undefined {
  if (type.kind === 'boolean') return (text) => (TRUTH.test(text) ? TRUTH.exec(text)?.[1] !== undefined : undefined);
  if (type.kind === 'calendarInterval' || isAnsiInterval(type)) {
    return (text) => {
      const parts = parsePostgresInterval(text);
      return parts && intervalFromParts(parts, type);
    };
  }
  const cast = castImplementation(STRING, type, 'try', env) as Reader;
  if (type.kind !== 'date' && !type.kind.startsWith('timestamp')) return cast;
  return (text) => specialDatetimeValue(text, type, env) ?? cast(asSparkDatetime(text, type));
}

/** Spark would read `20240131` as a year, and `2024` as a date. It takes no blank before an offset, and no era. */
function asSparkDatetime(text: string, type: DataType): string {
  if (/^[+-]?infinity$/i.test(text)) throw notImplemented('infinite dates');
  const dashed = text.replace(/^(\d{4})\/?(\d\d)\/?(\d\d)(?!\d)/, '$1-$2-$3');
  if (!/^\d{4,}-\d\d?-\d\d?/.test(dashed)) throw malformedValue(text, type);
  return dashed
    .replace(/^(\d+)(.*) BC$/, (_, year, rest) => `-${String(year - 1).padStart(4, '0')}${rest}`)
    .replace(/([ T]\d\d?:\d\d)(?= ?[Z+-])/, '$1:00');
}

function stringReader(type: DataType): Reader {
  if (type.postgres === 'json') return checkedJson;
  if (type.postgres === 'jsonb') return normalizedJson;
  if (type.postgres !== 'uuid') return (text) => text;
  return (text) => {
    const groups = UUID.exec(text.toLowerCase().replace(/^\{|\}$|-/g, ''));
    if (groups === null) throw malformedValue(text, type);
    return groups.slice(1).join('-');
  };
}

function arrayReader(type: DataType, element: DataType, env: Environment): Reader {
  const read = valueReader(element.kind === 'void' ? STRING : element, env);
  if (isVector(type)) return (text) => (text.match(/\S+/g) ?? []).map(read);
  return (text) => {
    if (/^\s*\{\s*\{/.test(text)) throw notImplemented('the text of an array of several dimensions');
    return splitTextArray(text, type).map((item) => (item === null ? null : read(item)));
  };
}
