import { SqlError } from '../../errors/sql-error.ts';
import { literal } from '../../plan/build.ts';
import { arrayType, type DataType, STRING, structType } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { typeSql } from '../../types/type-names.ts';
import { encodeUtf8 } from '../../types/utf8.ts';
import { scalar } from '../definition.ts';
import { optionsOfCall, sampleOfCall } from '../options/call-options.ts';
import type { FormatOptions } from '../options/format-options.ts';
import { constant, optional, strict } from '../parameters.ts';
import { JsonReader } from './text/json-reader.ts';
import { END, JsonSyntaxError, jsonSyntax } from './text/json-scanner.ts';
import { JsonShape, JsonTypeInference } from './text/type-inference.ts';

function inferType(text: string, options: FormatOptions, env: Environment): DataType {
  const reader = new JsonReader(jsonSyntax(options)).reset(encodeUtf8(text));
  const inference = new JsonTypeInference(options, env);
  const shape = new JsonShape();
  try {
    if (reader.peek() !== END) inference.observe(reader, reader.next(), shape);
  } catch (thrown) {
    if (!(thrown instanceof JsonSyntaxError)) throw thrown;
    throw new SqlError('INVALID_ARGUMENT', `The text for \`schema_of_json\` is not JSON: ${thrown.message}.`);
  }
  return inference.typeOf(shape) ?? emptyType(shape);
}

/** For a document of which inference keeps nothing. */
function emptyType({ fields, element }: JsonShape): DataType {
  if (fields) return structType([]);
  return element?.fields ? arrayType(structType([])) : STRING;
}

export const schemaOfJson = scalar({
  name: 'schema_of_json',
  summary: 'The schema of a constant JSON text, in a form that `from_json` takes.',
  example: [`SELECT schema_of_json('{"x": 3, "tags": ["up"]}')`, 'STRUCT<tags: ARRAY<STRING>, x: BIGINT>'],
  parameters: { json: constant(strict(STRING)), options: optional('any') },
  label: ([json]) => `schema_of_json(${json})`,
  rewrite: (call) => {
    const options = optionsOfCall(call, call.args[1]);
    return literal(typeSql(inferType(sampleOfCall(call), options, call.env)), STRING);
  },
});
