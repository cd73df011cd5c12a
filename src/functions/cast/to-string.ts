import type { CastMode } from '../../plan/expression.ts';
import { childTypes, type DataType } from '../../types/data-type.ts';
import { booleanSetting, type Environment } from '../../types/environment.ts';
import type { Exact } from '../../types/exact.ts';
import { formatDecimal, formatDecimalScientific, formatDouble, formatFloat } from '../../types/number-text.ts';
import { decodeUtf8 } from '../../types/utf8.ts';
import type { MapValue, Row, Value } from '../../types/value.ts';
import type { Converter } from './failures.ts';

/** From a number, BOOLEAN or BINARY to a string. */
export function scalarToString(from: DataType, mode: CastMode): (value: never) => string {
  switch (from.kind) {
    case 'float':
      return formatFloat;
    case 'double':
      return formatDouble;
    case 'decimal': {
      const format = mode === 'legacy' ? formatDecimalScientific : formatDecimal;
      return (value: Exact) => format(value, from.scale);
    }
    case 'binary':
      return (bytes: Uint8Array) => decodeUtf8(bytes);
    default:
      return String;
  }
}

/** `[1, 2]`, `{a -> 1}` or `{1, a}`. */
export function nestedToString(
  from: DataType,
  env: Environment,
  partToString: (part: DataType) => Converter,
  nullText?: string,
): Converter {
  const isLegacy = booleanSetting(env, 'spark.sql.legacy.castComplexTypesToString.enabled', false);
  const converters = childTypes(from).map(partToString);
  const [open, close] = isLegacy || from.kind === 'array' ? '[]' : '{}';
  const shownNull = nullText ?? (isLegacy ? '' : 'null');
  const show = (part: Value, childIndex: number, prefix: string): string => {
    const text = part === null ? null : converters[childIndex](part as never);
    if (text !== null) return prefix + text;
    return shownNull === '' ? '' : prefix + shownNull;
  };
  const gap = (index: number): string => (index > 0 ? ' ' : '');
  const enclose = (parts: readonly string[]): string => open + parts.join(',') + close;
  if (from.kind === 'map') {
    return (entries: MapValue) =>
      enclose(entries.map(([key, value], index) => `${show(key, 0, gap(index))} ->${show(value, 1, ' ')}`));
  }
  return (parts: Row) => enclose(parts.map((part, index) => show(part, from.kind === 'array' ? 0 : index, gap(index))));
}
