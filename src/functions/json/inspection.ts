import { Scratch } from '../../columns/bytes/scratch.ts';
import { arrayType, INT, STRING, structType } from '../../types/data-type.ts';
import type { Row } from '../../types/value.ts';
import { dataTypeMismatch } from '../binding/errors.ts';
import { type Binding, type CallSite, type FunctionDefinition, generator, scalar } from '../definition.ts';
import { repeated, strict } from '../parameters.ts';
import { rememberLast } from '../remember-last.ts';
import { parseJsonPath, selectJson } from './json-path.ts';
import { JsonReader } from './text/json-reader.ts';
import { JsonSyntaxError, STANDARD_SYNTAX } from './text/json-scanner.ts';
import { compactJson } from './text/json-writer.ts';

const TEXT = strict(STRING);

const sharedReader = new JsonReader({ ...STANDARD_SYNTAX, singleQuotes: true, controlCharacters: true });
const scratch = new Scratch();

/** Gives NULL for text that is not JSON. Like Hive, it takes single quotes, and control characters in strings. */
function inspect<Result>(json: string, read: (reader: JsonReader) => Result): Result | null {
  const length = scratch.setText(json);
  try {
    return read(sharedReader.reset(scratch.source.bytes, 0, length));
  } catch (thrown) {
    if (thrown instanceof JsonSyntaxError) return null;
    throw thrown;
  }
}

function arrayLength(reader: JsonReader): number | null {
  if (reader.next() !== 'array') return null;
  let length = 0;
  for (; reader.nextElement(); length++) reader.skip(reader.next());
  return length;
}

function objectKeys(reader: JsonReader): string[] | null {
  if (reader.next() !== 'object') return null;
  const keys: string[] = [];
  for (const [key, token] of reader.fields()) {
    keys.push(key);
    reader.skip(token);
  }
  return keys;
}

function fieldTexts(reader: JsonReader, keys: Row): Row | null {
  if (reader.next() !== 'object') return null;
  const texts = new Map<unknown, string>();
  for (const [key, token] of reader.fields()) {
    if (token === 'null' || !keys.includes(key)) reader.skip(token);
    else texts.set(key, token === 'string' ? reader.text() : compactJson(reader, token));
  }
  return keys.map((key) => texts.get(key) ?? null);
}

function bindTuple({ args }: CallSite): Binding {
  if (args.some(({ type }) => type.kind !== 'string')) {
    throw dataTypeMismatch('NON_STRING_TYPE', 'The arguments of `json_tuple` must all be strings.');
  }
  return { type: structType(args.slice(1).map((_, index) => ({ name: `c${index}`, type: args[0].type }))) };
}

function tupleRows(json: string | null, ...keys: Row): Row[] {
  const texts = json === null ? null : inspect(json, (reader) => fieldTexts(reader, keys));
  return [texts ?? keys.map(() => null)];
}

export const INSPECTION_FUNCTIONS: readonly FunctionDefinition[] = [
  scalar({
    name: 'get_json_object',
    summary: "The part of a JSON text at a path, which is $ followed by steps such as .name, ['name'], [0] and [*].",
    example: [`SELECT get_json_object('{"tools": [{"id": 3}, {"id": 5}]}', '$.tools[*].id')`, '[3,5]'],
    parameters: { json: TEXT, path: TEXT },
    neverFails: true,
    bind: () => ({ type: STRING }),
    prepare: () => {
      const stepsOf = rememberLast(parseJsonPath);
      return (json: string, path: string) => {
        const steps = stepsOf(path);
        return steps === undefined ? null : inspect(json, (reader) => selectJson(reader, steps));
      };
    },
  }),
  scalar({
    name: 'json_array_length',
    summary: 'The number of elements of a JSON array, or NULL for any other text.',
    example: ["SELECT json_array_length('[3, [5, 8]]')", '2'],
    parameters: { json: TEXT },
    returns: INT,
    neverFails: true,
    run: (json: string) => inspect(json, arrayLength),
  }),
  scalar({
    name: 'json_object_keys',
    summary: 'The keys of a JSON object, or NULL for any other text.',
    example: [`SELECT json_object_keys('{"y": 3, "x": {"z": 5}}')`, '["y","x"]'],
    parameters: { json: TEXT },
    returns: arrayType(STRING),
    neverFails: true,
    run: (json: string) => inspect(json, objectKeys),
  }),
  generator({
    name: 'json_tuple',
    summary: 'One row, with the values that a JSON object has for the given keys, as text.',
    example: [`SELECT json_tuple('{"x": 3, "y": "up"}', 'y', 'z')`, 'up\tNULL'],
    parameters: { json: 'any', key: repeated('any', 1) },
    acceptsNulls: true,
    bind: bindTuple,
    prepare: () => tupleRows,
  }),
];
