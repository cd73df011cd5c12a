import type { DataType, Field } from '../../types/data-type.ts';
import { UTC_ENVIRONMENT } from '../../types/environment.ts';
import type { Exact } from '../../types/exact.ts';
import { intervalParts } from '../../types/interval-parts.ts';
import { isoText } from '../../types/iso-text.ts';
import { formatDecimal } from '../../types/number-text.ts';
import type { MapValue, Row, Value } from '../../types/value.ts';
import { sparkText } from '../text/spark-text.ts';

type Converter = (value: Value) => unknown;

/** Gives each SQL type the one JavaScript form that UDFs and the API see. docs/api.md lists them. */
export function toJavaScript(type: DataType): Converter {
  const convert = presentValueConverter(type);
  return (value) => (value === null ? null : convert(value));
}

/** A name that repeats gets `_2`, `_3` and so on, so that no field hides another. */
export function propertyNames(fields: readonly Field[]): string[] {
  const written = new Set(fields.map((field) => field.name));
  const used = new Set<string>();
  return fields.map(({ name }) => {
    let unique = name;
    for (let count = 2; used.has(unique) || (unique !== name && written.has(unique)); count++) {
      unique = `${name}_${count}`;
    }
    used.add(unique);
    return unique;
  });
}

function presentValueConverter(type: DataType): Converter {
  switch (type.kind) {
    case 'bigint':
      return (value) => BigInt(value as Exact);
    case 'decimal':
      return (value) => formatDecimal(value as Exact, type.scale);
    case 'binary':
      return (value) => new Uint8Array(value as Uint8Array);
    case 'variant':
      return sparkText(type, UTC_ENVIRONMENT);
    case 'yearMonthInterval':
    case 'dayTimeInterval':
    case 'calendarInterval':
      return (value) => {
        const [months, days, micros] = intervalParts(value, type);
        return { months, days, microseconds: BigInt(micros) };
      };
    case 'array': {
      const element = toJavaScript(type.element);
      return (value) => (value as readonly Value[]).map(element);
    }
    case 'map': {
      const [convertKey, convertValue] = [type.key, type.value].map(toJavaScript);
      return (map) => new Map((map as MapValue).map(([key, value]) => [convertKey(key), convertValue(value)]));
    }
    case 'struct': {
      const names = propertyNames(type.fields);
      const fields = type.fields.map((field) => toJavaScript(field.type));
      return (row) => Object.fromEntries((row as Row).map((value, index) => [names[index], fields[index](value)]));
    }
    default:
      return isoText(type) ?? ((value) => value);
  }
}
