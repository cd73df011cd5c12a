import { SqlError } from '../../errors/sql-error.ts';
import { childTypes, type DataType, type StringType } from '../../types/data-type.ts';
import { intervalFromParts } from '../../types/interval-parts.ts';
import { quoteIdentifier, typeSql } from '../../types/type-names.ts';
import type { CalendarInterval, MapValue, Row, Value } from '../../types/value.ts';
import { castImplementation } from '../cast/index.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { jsonTextReader } from './from-json-text.ts';

type Fitter = (value: Value) => Value;

/** Pads CHAR(n), and refuses strings that are too long for it or for VARCHAR(n), at any depth. */
function lengthFitter(declared: DataType, keepsLonger: boolean): Fitter {
  const fit = presentFitter(declared, keepsLonger) as Fitter;
  return (value) => (value === null ? null : fit(value));
}

function presentFitter(declared: DataType, keepsLonger: boolean): (value: never) => Value {
  const fitters = childTypes(declared).map((child) => lengthFitter(child, keepsLonger));
  const fitFields = (fields: Row): Row => fields.map((field, index) => fitters[index](field));
  if (declared.kind === 'array') return (elements: Row) => elements.map(fitters[0]);
  if (declared.kind === 'map') return (entries: MapValue) => entries.map(fitFields);
  if (declared.kind === 'struct') return fitFields;
  return declared.kind === 'string' && declared.bound
    ? stringFitter(declared.bound, keepsLonger)
    : (value: Value) => value;
}

function stringFitter(
  { kind, length }: NonNullable<StringType['bound']>,
  keepsLonger: boolean,
): (text: string) => string {
  return (text) => {
    if (kind === 'varchar' && text.length <= length) return text;
    const characters = [...text];
    if (characters.length <= length) return kind === 'char' ? text + ' '.repeat(length - characters.length) : text;
    if (keepsLonger) return text;
    if (characters.slice(length).every((character) => character === ' ')) return characters.slice(0, length).join('');
    throw new SqlError('EXCEED_LIMIT_LENGTH', `The string is too long for ${kind.toUpperCase()}(${length}).`);
  };
}

function doesNotFit(columnName: string, type: DataType): never {
  const sentence = `A value does not fit ${quoteIdentifier(columnName)}, which is ${typeSql(type)}.`;
  throw new SqlError('CAST_OVERFLOW_IN_TABLE_INSERT', sentence);
}

/** The calls that `storeAssign` builds. */
export const STORING_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({ name: 'store_json', parameters: { text: 'any' }, prepare: ({ type, env }) => jsonTextReader(type, env) }),
  scalar<{ columnName: string }>({
    name: 'store_interval',
    parameters: { value: 'any' },
    prepare:
      ({ type, options }) =>
      (parts: CalendarInterval) =>
        intervalFromParts(parts, type) ?? doesNotFit(options.columnName, type),
  }),
  scalar<{ columnName: string }>({
    name: 'store_number',
    parameters: { value: 'numeric' },
    prepare: ({ argTypes, type, env, options }) => {
      const convert = castImplementation(argTypes[0], type, 'try', env);
      return (value: never) => {
        const stored = convert(value);
        if (stored !== null || (type.kind === 'decimal' && typeof value === 'number' && !Number.isFinite(value)))
          return stored;
        return doesNotFit(options.columnName, type);
      };
    },
  }),
  scalar<{ declared: DataType; keepsLonger?: boolean }>({
    name: 'fit_lengths',
    parameters: { value: 'any' },
    prepare: ({ options }) => lengthFitter(options.declared, options.keepsLonger ?? false),
  }),
];
