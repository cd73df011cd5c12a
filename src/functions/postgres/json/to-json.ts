import { containsType, type DataType, isNumeric, isTimestamp } from '../../../types/data-type.ts';
import type { Environment } from '../../../types/environment.ts';
import { isJsonText } from '../../../types/postgres/named-types.ts';
import { valueText } from '../../../types/postgres/value-text.ts';
import type { MapValue, Row, Value } from '../../../types/value.ts';
import { sparkText } from '../../text/spark-text.ts';

type Writer = (value: Value) => string;

/** Whether the text of a value is JSON, since Postgres has no type like it. */
export function holdsJson(type: DataType): boolean {
  return containsType(type, ({ kind }) => kind === 'map' || kind === 'variant');
}

/** Writes any value, NULL included, as Postgres's `to_json` does. */
export function jsonWriter(type: DataType, env: Environment): Writer {
  const write = presentWriter(type, env);
  return (value) => (value === null ? 'null' : write(value));
}

function presentWriter(type: DataType, env: Environment): Writer {
  if (isJsonText(type) || type.kind === 'boolean') return String;
  if (type.kind === 'variant') return sparkText(type, env);
  if (type.kind === 'array') {
    const write = jsonWriter(type.element, env);
    return (value) => `[${(value as Row).map(write).join(',')}]`;
  }
  if (type.kind === 'struct') {
    const members = type.fields.map(({ name, type: own }) => ({
      key: JSON.stringify(name),
      write: jsonWriter(own, env),
    }));
    return (value) => `{${members.map(({ key, write }, at) => `${key}:${write((value as Row)[at])}`).join(',')}}`;
  }
  if (type.kind === 'map') {
    const [keyText, write] = [valueText(type.key, env), jsonWriter(type.value, env)];
    return (value) =>
      `{${(value as MapValue).map(([key, item]) => `${JSON.stringify(keyText(key))}:${write(item)}`).join(',')}}`;
  }
  const text = valueText(type, env);
  if (isNumeric(type)) return (value) => (Number.isFinite(Number(value)) ? text(value) : `"${text(value)}"`);
  if (isTimestamp(type))
    return (value) =>
      `"${text(value)
        .replace(' ', 'T')
        .replace(/(T.*[+-]\d\d)$/, '$1:00')}"`;
  return (value) => JSON.stringify(text(value));
}
