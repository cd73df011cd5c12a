import { BOOLEAN, STRING, VARIANT } from '../../types/data-type.ts';
import { typeSql } from '../../types/type-names.ts';
import type { Value, Variant } from '../../types/value.ts';
import { dataTypeMismatch } from '../binding/errors.ts';
import { canCast, isNested } from '../coercion/cast-rules.ts';
import { type Binding, type CallSite, type FunctionDefinition, scalar } from '../definition.ts';
import { strict } from '../parameters.ts';
import { VariantNode } from './encoding/variant-node.ts';
import { EXTRACTION_FUNCTIONS } from './extraction.ts';
import { variantOf } from './from-value.ts';
import { refuseJson, variantParser } from './read-json.ts';
import { SCHEMA_FUNCTIONS } from './schema.ts';

function bindToObject({ args: [{ type }] }: CallSite): Binding {
  // What a VARIANT can be cast to is what it can hold.
  if (isNested(type) && canCast(VARIANT, type, 'ansi')) return { type: VARIANT };
  throw dataTypeMismatch('CAST_WITHOUT_SUGGESTION', `\`to_variant_object\` cannot convert ${typeSql(type)}.`);
}

export const VARIANT_FUNCTIONS: readonly FunctionDefinition[] = [
  scalar({
    name: 'parse_json',
    summary: 'Reads JSON as a VARIANT.',
    example: [`SELECT parse_json('{"y": 2.50, "x": [true]}')`, '{"x":[true],"y":2.5}'],
    parameters: { json: strict(STRING) },
    returns: VARIANT,
    prepare: ({ env }) => variantParser(env, refuseJson),
  }),
  scalar({
    name: 'try_parse_json',
    summary: 'Like `parse_json`, but gives NULL for text that is not JSON.',
    example: ["SELECT try_parse_json('[3, 5')", 'NULL'],
    parameters: { json: strict(STRING) },
    returns: VARIANT,
    prepare: ({ env }) => variantParser(env, () => null),
  }),
  scalar({
    name: 'to_variant_object',
    summary: 'Converts a struct, a map or an array to a VARIANT, in which structs and maps are objects.',
    example: ["SELECT to_variant_object(named_struct('y', 5, 'x', array(3)))", '{"x":[3],"y":5}'],
    parameters: { expr: 'any' },
    bind: bindToObject,
    prepare:
      ({ argTypes }) =>
      (value: Value) =>
        variantOf(argTypes[0], value),
  }),
  scalar({
    name: 'is_variant_null',
    summary: "Whether a VARIANT holds JSON's null, which is not the same as being NULL.",
    example: ["SELECT is_variant_null(parse_json('null')), is_variant_null(NULL)", 'true\tfalse'],
    parameters: { variant: strict(VARIANT) },
    returns: BOOLEAN,
    acceptsNulls: true,
    run: (variant: Variant | null) => variant !== null && new VariantNode(variant).isNull(),
  }),
  ...EXTRACTION_FUNCTIONS,
  ...SCHEMA_FUNCTIONS,
];
