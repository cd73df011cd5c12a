import { SqlError } from '../../errors/sql-error.ts';
import { castImplementation } from '../../functions/cast/index.ts';
import {
  BIGINT,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  type Field,
  INT,
  MAX_DECIMAL_PRECISION,
  STRING,
  TIMESTAMP,
  VOID,
} from '../../types/data-type.ts';
import { parseDate, parseTimestamp } from '../../types/datetime/index.ts';
import { booleanSetting, type Environment } from '../../types/environment.ts';
import { fitsInt64 } from '../../types/exact.ts';
import { parseDouble } from '../../types/number-text.ts';
import { typeSql } from '../../types/type-names.ts';
import type { Row, Value } from '../../types/value.ts';
import type { ListedFile } from './list-files.ts';

const NULL_PARTITION = '__HIVE_DEFAULT_PARTITION__';
const ESCAPED_CHARACTERS = new Set('"#%\'*/:=?\\\x7f{[]^');

/** In each family, a type holds the values of those before it. */
const WIDENING_ORDERS = [
  ['int', 'bigint', 'decimal'],
  ['int', 'double'],
  ['date', 'timestamp'],
];

interface FolderName {
  readonly key: string;
  readonly text: string | null;
}

/** The columns that the folder names spell out, each with the narrowest type that holds all its values. */
export function inferPartitionFields(files: readonly ListedFile[], env: Environment): Field[] {
  const folders = files.map((file) => file.partitionFolders.map(parseFolderName));
  const keyLists = folders.map((names) => names.map(({ key }) => key.toLowerCase()).join('/'));
  const odd = keyLists.findIndex((keys) => keys !== keyLists[0]);
  if (odd >= 0) {
    const sentence = `${files[0].path} and ${files[odd].path} are not partitioned by the same columns.`;
    throw new SqlError('CONFLICTING_PARTITION_COLUMN_NAMES', sentence);
  }
  const infers = booleanSetting(env, 'spark.sql.sources.partitionColumnTypeInference.enabled', true);
  return (folders[0] ?? []).map(({ key }, index) => {
    const texts = [...new Set(folders.map((names) => names[index].text))];
    return { name: key, type: infers ? texts.map((text) => typeOfText(text, env)).reduce(widerOf) : STRING };
  });
}

/** Gives a file's values for `fields`, or nothing where the file is outside their folders. */
export function partitionValueReader(
  fields: readonly Field[],
  env: Environment,
): (file: ListedFile) => Row | undefined {
  const parsers = fields.map((field) => valueParser(field, env));
  return (file) => {
    const folders = file.partitionFolders.map(parseFolderName);
    const values: Value[] = [];
    for (const [index, field] of fields.entries()) {
      const folder = folders.find(({ key }) => key.toLowerCase() === field.name.toLowerCase());
      if (folder === undefined) return undefined;
      values.push(folder.text === null ? null : parsers[index](folder.text, file.path));
    }
    return values;
  };
}

/** One `key=value` folder, as Spark and Hive name it. */
export function partitionStep(name: string, text: string | null): string {
  return `${escapeName(name)}=${text ? escapeName(text) : NULL_PARTITION}`;
}

function valueParser({ name, type }: Field, env: Environment): (text: string, path: string) => Value {
  if (type.kind === 'string') return (text) => text;
  if (type.kind === 'void') return () => null;
  const cast = castImplementation(STRING, type, 'try', env) as (text: string) => Value;
  return (text, path) => {
    const value = cast(text);
    if (value !== null) return value;
    throw new SqlError(
      'INVALID_PARTITION_VALUE',
      `In ${path}, '${text}' is no ${typeSql(type)} for the column ${name}.`,
    );
  };
}

function parseFolderName(name: string): FolderName {
  const equals = name.indexOf('=');
  const text = name.slice(equals + 1);
  return { key: unescapeName(name.slice(0, equals)), text: text === NULL_PARTITION ? null : unescapeName(text) };
}

function escapeName(text: string): string {
  return Array.from(text, (character) => {
    if (character >= ' ' && !ESCAPED_CHARACTERS.has(character)) return character;
    return `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
  }).join('');
}

function unescapeName(text: string): string {
  return text.replace(/%([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}

function typeOfText(text: string | null, env: Environment): DataType {
  if (text === null) return VOID;
  if (/^[+-]?\d+$/.test(text)) return integerType(BigInt(text));
  if (parseDouble(text) !== undefined) return DOUBLE;
  if (/^\d{4}-\d\d-\d\d$/.test(text) && parseDate(text) !== undefined) return DATE;
  const isTimestamp = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(\.\d)?$/.test(text);
  return isTimestamp && parseTimestamp(text, env.timeZone) !== undefined ? TIMESTAMP : STRING;
}

function integerType(value: bigint): DataType {
  if (BigInt.asIntN(32, value) === value) return INT;
  if (fitsInt64(value)) return BIGINT;
  const digits = String(value).replace('-', '').length;
  return digits <= MAX_DECIMAL_PRECISION ? decimalType(Math.max(20, digits), 0) : DOUBLE;
}

function widerOf(left: DataType, right: DataType): DataType {
  if (left.kind === 'decimal' && right.kind === 'decimal') return left.precision > right.precision ? left : right;
  if (left.kind === 'void' || left.kind === right.kind) return right;
  if (right.kind === 'void') return left;
  const order = WIDENING_ORDERS.find((kinds) => kinds.includes(left.kind) && kinds.includes(right.kind));
  if (order === undefined) return STRING;
  return order.indexOf(left.kind) > order.indexOf(right.kind) ? left : right;
}
