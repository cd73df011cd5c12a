import type { Batch } from '../columns/column.ts';
import { batchRows } from '../columns/column-reader.ts';
import { sparkText } from '../functions/text/spark-text.ts';
import type { DataType } from '../types/data-type.ts';
import type { Environment } from '../types/environment.ts';
import type { MapValue, Row, Value } from '../types/value.ts';
import { csvLine, spreadsheetLine } from './csv-text.ts';
import { type JsonWriter, jsonText } from './json-text.ts';
import type { TextFormat } from './result-format.ts';

export function createTextRowEncoder(
  types: readonly DataType[],
  { style }: TextFormat,
  env: Environment,
): (batch: Batch) => Uint8Array {
  const writeRow = rowWriter(types, style, env);
  const encoder = new TextEncoder();
  return (batch) => encoder.encode(batchRows(batch, types).map(writeRow).join(''));
}

function rowWriter(types: readonly DataType[], style: TextFormat['style'], env: Environment): (row: Row) => string {
  if (style === 'json' || style === 'display') {
    const write = listWriter(
      types.map((type) => (style === 'json' ? jsonText(type, env, 'quoted') : displayJson(type, env))),
    );
    return (row) => `,${write(row)}`;
  }
  const line = style === 'csv' ? csvLine : spreadsheetLine;
  const writers = types.map((type) => (type.kind === 'binary' ? bytesIn('base64') : sparkText(type, env)));
  return (row) => line(row.map((value, index) => (value === null ? null : writers[index](value))));
}

/** Each plain value is a string, as Spark shows it. A struct is the list of its fields, and a map a list of pairs. */
function displayJson(type: DataType, env: Environment): JsonWriter {
  const write = presentDisplayJson(type, env);
  return (value) => (value === null ? 'null' : write(value));
}

function presentDisplayJson(type: DataType, env: Environment): JsonWriter {
  if (type.kind === 'struct') return listWriter(type.fields.map((field) => displayJson(field.type, env)));
  if (type.kind === 'array') {
    const element = displayJson(type.element, env);
    return (value) => `[${(value as readonly Value[]).map(element).join(',')}]`;
  }
  if (type.kind === 'map') {
    const pair = listWriter([displayJson(type.key, env), displayJson(type.value, env)]);
    return (value) => `[${(value as MapValue).map(pair).join(',')}]`;
  }
  const text = type.kind === 'binary' ? bytesIn('hex') : sparkText(type, env);
  return (value) => JSON.stringify(text(value));
}

function listWriter(writers: readonly JsonWriter[]): JsonWriter {
  return (values) => `[${(values as Row).map((value, index) => writers[index](value)).join(',')}]`;
}

function bytesIn(encoding: 'hex' | 'base64'): (value: Value) => string {
  return (value) => Buffer.from(value as Uint8Array).toString(encoding);
}
