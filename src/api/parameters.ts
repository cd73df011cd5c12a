import { SqlError } from '../errors/sql-error.ts';
import { fromJavaScript, isPlainObject } from '../functions/udf/from-javascript.ts';
import type { StatementParameter } from '../session/session-api.ts';
import * as types from '../types/data-type.ts';
import type { QueryParameters } from './public-types.ts';

export function statementParameters(given: QueryParameters): StatementParameter[] {
  if (Array.isArray(given)) return Array.from(given, (value, index) => typedValue(value, `$${index + 1}`));
  return Object.entries(given).map(([name, value]) => ({ name, ...typedValue(value, `:${name}`) }));
}

function typedValue(value: unknown, label: string): StatementParameter {
  try {
    const type = commonType([value]);
    return { type, value: fromJavaScript(type)(value) };
  } catch (thrown) {
    if (!(thrown instanceof TypeError)) throw thrown;
    throw new SqlError('INVALID_ARGUMENT', `The parameter ${label} has no SQL type: ${thrown.message}.`);
  }
}

/** The type that a literal of these values would have. Converting them finds any that do not share it. */
function commonType(values: readonly unknown[]): types.DataType {
  const present = values.filter((value) => value !== null && value !== undefined);
  const [first] = present;
  if (first === undefined) return types.VOID;
  if (typeof first === 'number' || typeof first === 'bigint') return numberType(present);
  if (typeof first === 'boolean') return types.BOOLEAN;
  if (first instanceof Uint8Array) return types.BINARY;
  if (first instanceof Date) return types.TIMESTAMP;
  if (Array.isArray(first)) return types.arrayType(commonType(present.flat()));
  if (first instanceof Map) {
    const entries = present.flatMap((map) => (map instanceof Map ? [...map] : []));
    return types.mapType(commonType(entries.map(([key]) => key)), commonType(entries.map(([, value]) => value)));
  }
  return isPlainObject(first) ? objectType(present.filter(isPlainObject)) : types.STRING;
}

function numberType(numbers: readonly unknown[]): types.DataType {
  if (numbers.every((value) => typeof value === 'number' && Object.is(value, value | 0))) return types.INT;
  const isInteger = (value: unknown): boolean => Number.isSafeInteger(value) && !Object.is(value, -0);
  return numbers.every((value) => typeof value === 'bigint' || isInteger(value)) ? types.BIGINT : types.DOUBLE;
}

function objectType(objects: readonly Record<string, unknown>[]): types.DataType {
  const names = [...new Set(objects.flatMap(Object.keys))];
  if (names.toSorted().join() === 'days,microseconds,months') {
    if (objects.every(({ months }) => !months)) return types.DAY_TIME_INTERVAL;
    const hasOnlyMonths = objects.every(({ days, microseconds }) => !days && !microseconds);
    return hasOnlyMonths ? types.YEAR_MONTH_INTERVAL : types.CALENDAR_INTERVAL;
  }
  return types.structType(names.map((name) => ({ name, type: commonType(objects.map((object) => object[name])) })));
}
