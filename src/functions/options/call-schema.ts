import { SqlError } from '../../errors/sql-error.ts';
import type { Expression } from '../../plan/expression.ts';
import { isFoldable } from '../../plan/references.ts';
import { arrayType, type DataType, mapType, structType } from '../../types/data-type.ts';
import { hasLengths } from '../coercion/cast-to.ts';
import type { CallSite } from '../definition.ts';

/** A type in the JSON form that Spark's `schema.json` gives. */
type JsonType =
  | string
  | { type: 'array'; elementType: JsonType }
  | { type: 'map'; keyType: JsonType; valueType: JsonType }
  | { type: 'struct'; fields: { name: string; type: JsonType }[] };

/** The type that a function such as `from_json` is given as text: a type, a list of columns, or Spark's JSON form. */
export function schemaOfCall(call: CallSite, written: Expression): DataType {
  const mayBeText = written.type.kind === 'string' || written.kind === 'parameter';
  const text = mayBeText && isFoldable(written) ? call.evaluate(written) : null;
  if (typeof text !== 'string') {
    throw new SqlError(
      'INVALID_SCHEMA.NON_STRING_LITERAL',
      `The schema of \`${call.name}\` must be a constant string.`,
    );
  }
  const type = typeFromJsonText(text, call) ?? call.parseSchema(text);
  if (!hasLengths(type)) return type;
  throw new SqlError('UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING', `\`${call.name}\` takes STRING, not CHAR or VARCHAR.`);
}

function typeFromJsonText(text: string, call: CallSite): DataType | undefined {
  if (!text.trimStart().startsWith('{')) return undefined;
  try {
    return typeFromJson(JSON.parse(text), call);
  } catch {
    // As in Spark, the error to report is the one from reading the text as SQL.
    return undefined;
  }
}

function typeFromJson(json: JsonType, call: CallSite): DataType {
  if (typeof json === 'string') return call.parseSchema(json);
  if (json.type === 'array') return arrayType(typeFromJson(json.elementType, call));
  if (json.type === 'map') return mapType(typeFromJson(json.keyType, call), typeFromJson(json.valueType, call));
  return structType(json.fields.map(({ name, type }) => ({ name: name.toString(), type: typeFromJson(type, call) })));
}
