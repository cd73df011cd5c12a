import { containsType, type DataType, STRING, type StructType, VARIANT } from '../../types/data-type.ts';
import { typeSql } from '../../types/type-names.ts';
import { encodeUtf8 } from '../../types/utf8.ts';
import type { Value } from '../../types/value.ts';
import { dataTypeMismatch } from '../binding/errors.ts';
import { isNested } from '../coercion/cast-rules.ts';
import { type Binding, type CallSite, type Signature, scalar } from '../definition.ts';
import { optionsOfCall } from '../options/call-options.ts';
import { schemaOfCall } from '../options/call-schema.ts';
import type { FormatOptions } from '../options/format-options.ts';
import { MalformedText } from '../options/malformed-text.ts';
import { singleVariantColumn, singleVariantOrdinal } from '../options/single-variant.ts';
import { optional, strict } from '../parameters.ts';
import { type Convert, JsonConverters } from './text/json-converter.ts';
import { JsonReader } from './text/json-reader.ts';
import { END, JsonSyntaxError, jsonSyntax } from './text/json-scanner.ts';

const MISFIT = 'a value does not have the type that the schema gives it';

function bindFromJson(call: CallSite): Binding<FormatOptions> {
  const [json, schema, written] = call.args;
  const type = schemaOfCall(call, schema);
  const options = optionsOfCall(call, written);
  if (!isNested(type) && type.kind !== 'variant') {
    const sentence = `\`from_json\` gives a struct, an array, a map or a VARIANT, not ${typeSql(type)}.`;
    throw dataTypeMismatch('INVALID_JSON_SCHEMA', sentence);
  }
  if (containsType(type, (part) => part.kind === 'map' && part.key.kind !== 'string')) {
    throw dataTypeMismatch('INVALID_JSON_MAP_KEY_TYPE', 'The keys of a map that is read from JSON must be strings.');
  }
  return { type, args: [json], options };
}

/** One object may stand for an array of structs. */
function documentConverter(type: DataType, converters: JsonConverters): Convert {
  const convert = converters.converter(type);
  if (type.kind !== 'array' || type.element.kind !== 'struct') return convert;
  const convertOne = converters.converter(type.element);
  return (token) => (token === 'object' ? [convertOne(token) ?? null] : convert(token));
}

/** Puts the whole document in one field of the struct. */
function singleVariantConverter({ fields }: StructType, ordinal: number, converters: JsonConverters): Convert {
  const convert = converters.converter(VARIANT);
  return (token) => {
    const variant = convert(token);
    return variant && fields.map((_, index) => (index === ordinal ? variant : null));
  };
}

function prepareFromJson({ type, options, env }: Signature<FormatOptions>): (text: string) => Value {
  const reader = new JsonReader(jsonSyntax(options));
  const converters = new JsonConverters(reader, options, env, 'compact');
  const malformed = new MalformedText('from_json', type, options, env);
  const column = singleVariantColumn(options);
  const isWhole = column !== undefined && type.kind === 'struct';
  const convert = isWhole
    ? singleVariantConverter(type, singleVariantOrdinal(type.fields, column, malformed.corruptOrdinal), converters)
    : documentConverter(type, converters);
  const nothing = type.kind === 'struct' ? type.fields.map(() => null) : null;
  const read = (text: string): Value => {
    const token = reader.next();
    if (token === 'array' && type.kind === 'struct' && !isWhole) {
      return malformed.resultFor(text, nothing, 'an array is no struct', 'CANNOT_PARSE_JSON_ARRAYS_AS_STRUCTS');
    }
    converters.isPartial = false;
    const value = convert(token) ?? null;
    if (value === null || converters.isPartial) return malformed.resultFor(text, value ?? nothing, MISFIT);
    return malformed.withText(value, null);
  };
  return (text) => {
    try {
      return reader.reset(encodeUtf8(text)).peek() === END ? null : read(text);
    } catch (thrown) {
      if (thrown instanceof JsonSyntaxError) return malformed.resultFor(text, nothing, thrown.message);
      throw thrown;
    }
  };
}

export const fromJson = scalar<FormatOptions>({
  name: 'from_json',
  summary: 'Reads JSON as a value of a schema. What does not fit becomes NULL, unless the mode is FAILFAST.',
  example: [`SELECT from_json('{"x": 3, "tags": ["up"]}', 'x INT, tags ARRAY<STRING>')`, '{"x":3,"tags":["up"]}'],
  parameters: { json: strict(STRING), schema: 'any', options: optional('any') },
  label: ([json], _, { type }) => (type.kind === 'map' ? 'entries' : `from_json(${json})`),
  bind: bindFromJson,
  prepare: prepareFromJson,
});
