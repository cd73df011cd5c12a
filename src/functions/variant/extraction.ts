import { INT, STRING, structType, VARIANT } from '../../types/data-type.ts';
import { typeSql } from '../../types/type-names.ts';
import type { Row, Variant } from '../../types/value.ts';
import { dataTypeMismatch } from '../binding/errors.ts';
import { canCast } from '../coercion/cast-rules.ts';
import {
  type FunctionDefinition,
  type GeneratorFunction,
  generator,
  type ScalarFunction,
  scalar,
} from '../definition.ts';
import { schemaOfCall } from '../options/call-schema.ts';
import { optional, strict } from '../parameters.ts';
import { rememberLast } from '../remember-last.ts';
import { VariantNode } from './encoding/variant-node.ts';
import { detached } from './from-value.ts';
import { parseVariantPath } from './path.ts';
import { nodeCast } from './to-value.ts';

function getting(isTry: boolean): Pick<ScalarFunction, 'parameters' | 'label' | 'bind' | 'prepare'> {
  return {
    parameters: { variant: strict(VARIANT), path: strict(STRING), type: optional('any') },
    label: ([variant, path], { name }) => `${name}(${variant}, ${path})`,
    bind: (call) => {
      const [variant, path, written] = call.args;
      const type = written === undefined ? VARIANT : schemaOfCall(call, written);
      if (canCast(VARIANT, type, 'ansi')) return { type, args: [variant, path] };
      throw dataTypeMismatch('CAST_WITHOUT_SUGGESTION', `VARIANT cannot be cast to ${typeSql(type)}.`);
    },
    prepare: ({ type, env }) => {
      const stepsOf = rememberLast(parseVariantPath);
      const cast = nodeCast(type, isTry, env);
      return (variant: Variant, path: string) => {
        let node: VariantNode | undefined = new VariantNode(variant);
        for (const step of stepsOf(path)) node = node?.find(step);
        return node === undefined ? null : cast(node);
      };
    },
  };
}

function memberRows(variant: Variant): Row[] {
  const node = new VariantNode(variant);
  if (node.kind === 'object') return node.entries().map(([key, value], position) => [position, key, detached(value)]);
  return node.members().map((element, position) => [position, null, detached(element)]);
}

const EXPLODING: Pick<GeneratorFunction, 'parameters' | 'returns' | 'prepare'> = {
  parameters: { input: strict(VARIANT) },
  returns: structType([
    { name: 'pos', type: INT },
    { name: 'key', type: STRING },
    { name: 'value', type: VARIANT },
  ]),
  prepare: () => memberRows,
};

export const EXTRACTION_FUNCTIONS: readonly FunctionDefinition[] = [
  scalar({
    name: 'variant_get',
    summary: 'The part of a VARIANT at a path, cast to a type if one is given, or NULL where there is no such part.',
    example: [`SELECT variant_get(parse_json('{"sizes": [3, 5]}'), '$.sizes[1]', 'int')`, '5'],
    ...getting(false),
  }),
  scalar({
    name: 'try_variant_get',
    summary: 'Like `variant_get`, but gives NULL for a part that cannot be cast.',
    example: [`SELECT try_variant_get(parse_json('{"size": "big"}'), '$.size', 'int')`, 'NULL'],
    ...getting(true),
  }),
  generator({
    name: 'variant_explode',
    summary: 'A row for each field of an object or element of an array in a VARIANT, with its position and key.',
    example: [`SELECT * FROM variant_explode(parse_json('{"x": 3, "y": [5]}'))`, '0\tx\t3\n1\ty\t[5]'],
    ...EXPLODING,
  }),
  generator({
    name: 'variant_explode_outer',
    summary: 'Like `variant_explode`, but gives a row of NULLs in place of no rows.',
    example: [`SELECT * FROM variant_explode_outer(parse_json('[]'))`, 'NULL\tNULL\tNULL'],
    outer: true,
    ...EXPLODING,
  }),
];
