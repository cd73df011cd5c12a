import { type DataType, STRING } from '../../types/data-type.ts';
import { formatDayTimeInterval, formatYearMonthInterval } from '../../types/datetime/index.ts';
import { choiceSetting, type Environment } from '../../types/environment.ts';
import type { Exact } from '../../types/exact.ts';
import { hexOfBytes } from '../../types/hex.ts';
import { decodeUtf8 } from '../../types/utf8.ts';
import type { MapValue, Row, Value } from '../../types/value.ts';
import { castImplementation } from '../cast/index.ts';
import { variantText } from '../cast/variant.ts';

type Printer = (value: Value) => string;

/** A result cell as `spark-sql` prints it. */
export function sparkText(type: DataType, env: Environment): Printer {
  const print = presentText(type, env) as Printer;
  return (value) => (value === null ? 'NULL' : print(value));
}

function nestedText(type: DataType, env: Environment): Printer {
  const print = type.kind === 'string' ? (text: Value) => `"${text}"` : (presentText(type, env) as Printer);
  return (value) => (value === null ? 'null' : print(value));
}

function presentText(type: DataType, env: Environment): (value: never) => Value {
  switch (type.kind) {
    case 'binary':
      return binaryText(choiceSetting(env, 'spark.sql.binaryOutputStyle', 'UTF-8'));
    case 'yearMonthInterval':
      return (months: number) => formatYearMonthInterval(months, type, 'hive');
    case 'dayTimeInterval':
      return (micros: Exact) => formatDayTimeInterval(micros, type, 'hive');
    case 'variant':
      return variantText();
    case 'array': {
      const printElement = nestedText(type.element, env);
      return (elements: Row) => `[${elements.map(printElement).join(',')}]`;
    }
    case 'map': {
      const printKey = nestedText(type.key, env);
      const printValue = nestedText(type.value, env);
      return (entries: MapValue) => {
        const texts = entries.map(([key, value]) => `${printKey(key)}:${printValue(value)}`);
        return `{${texts.sort().join(',')}}`;
      };
    }
    case 'struct': {
      const printers = type.fields.map((field) => nestedText(field.type, env));
      return (fields: Row) => {
        const texts = fields.map((field, index) => `"${type.fields[index].name}":${printers[index](field)}`);
        return `{${texts.join(',')}}`;
      };
    }
    default:
      return castImplementation(type, STRING, 'ansi', env);
  }
}

export function binaryText(style: string): (bytes: Uint8Array) => string {
  switch (style) {
    case 'BASIC':
      return (bytes) => `[${Int8Array.from(bytes).join(', ')}]`;
    case 'BASE64':
      return (bytes) => Buffer.from(bytes).toString('base64').replaceAll('=', '');
    case 'HEX':
      return hexOfBytes;
    case 'HEX_DISCRETE':
      return (bytes) => `[${hexOfBytes(bytes).replace(/..(?!$)/g, '$& ')}]`;
    default:
      return (bytes) => decodeUtf8(bytes).toWellFormed();
  }
}
