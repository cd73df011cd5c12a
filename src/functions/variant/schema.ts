import {
  arrayType,
  type DataType,
  DOUBLE,
  type Field,
  isFloating,
  isNumeric,
  STRING,
  structType,
  VARIANT,
  VOID,
} from '../../types/data-type.ts';
import { UTC_ENVIRONMENT } from '../../types/environment.ts';
import { quoteIfNeeded, typeSql } from '../../types/type-names.ts';
import type { Variant } from '../../types/value.ts';
import { TIGHTEST } from '../collections/operands.ts';
import { type Accumulator, aggregate, type FunctionDefinition, scalar } from '../definition.ts';
import { widerNumber } from '../options/inferred-numbers.ts';
import { strict } from '../parameters.ts';
import { VariantNode } from './encoding/variant-node.ts';

/** An object's type is a struct. */
function typeOf(node: VariantNode): DataType {
  if (node.kind === 'scalar') return node.scalar().type;
  if (node.kind === 'array') return arrayType(node.members().map(typeOf).reduce(merged, VOID));
  return structType(node.entries().map(([name, value]) => ({ name, type: typeOf(value) })));
}

/** A type that describes the values of both, which is VARIANT where they have nothing in common. */
function merged(left: DataType, right: DataType): DataType {
  if (left.kind === 'array' && right.kind === 'array') return arrayType(merged(left.element, right.element));
  if (left.kind === 'struct' && right.kind === 'struct') return structType(mergedFields(left.fields, right.fields));
  const tightest = TIGHTEST(left, right, UTC_ENVIRONMENT);
  if (tightest !== undefined) return tightest;
  if (isNumeric(left) && isNumeric(right) && (isFloating(left) || isFloating(right))) return DOUBLE;
  return widerNumber(left, right) ?? VARIANT;
}

function mergedFields(left: readonly Field[], right: readonly Field[]): Field[] {
  const types = new Map<string, DataType>();
  for (const { name, type } of [...left, ...right]) types.set(name, merged(types.get(name) ?? VOID, type));
  return [...types].map(([name, type]) => ({ name, type })).sort((one, other) => (one.name < other.name ? -1 : 1));
}

function schemaText(type: DataType): string {
  if (type.kind === 'array') return `ARRAY<${schemaText(type.element)}>`;
  if (type.kind !== 'struct') return typeSql(type);
  return `OBJECT<${type.fields.map((field) => `${quoteIfNeeded(field.name)}: ${schemaText(field.type)}`).join(', ')}>`;
}

const SCHEMA_ACCUMULATOR: Accumulator<DataType> = {
  create: () => VOID,
  add: (soFar, variant: Variant) => merged(soFar, typeOf(new VariantNode(variant))),
  merge: merged,
  finish: schemaText,
};

export const SCHEMA_FUNCTIONS: readonly FunctionDefinition[] = [
  scalar({
    name: 'schema_of_variant',
    summary: 'Describes the types in a VARIANT.',
    example: [`SELECT schema_of_variant(parse_json('{"sizes": [3, 5]}'))`, 'OBJECT<sizes: ARRAY<BIGINT>>'],
    parameters: { variant: strict(VARIANT) },
    returns: STRING,
    run: (variant: Variant) => schemaText(typeOf(new VariantNode(variant))),
  }),
  aggregate({
    name: 'schema_of_variant_agg',
    summary: 'Describes the types in all the VARIANT values of a group.',
    example: [
      `SELECT schema_of_variant_agg(parse_json(j)) FROM VALUES ('{"x": 3}'), ('{"y": true}') AS t(j)`,
      'OBJECT<x: BIGINT, y: BOOLEAN>',
    ],
    parameters: { variant: strict(VARIANT) },
    returns: STRING,
    accumulate: () => SCHEMA_ACCUMULATOR,
  }),
];
