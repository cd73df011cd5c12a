import { SqlError } from '../../errors/sql-error.ts';
import type { DataType } from '../../types/data-type.ts';
import type { Row, Value, Variant } from '../../types/value.ts';
import { VariantBuilder } from './encoding/variant-builder.ts';
import { VariantNode } from './encoding/variant-node.ts';

/** Structs and maps become objects, and a NULL inside the value becomes a VARIANT's null. */
export function variantOf(type: DataType, value: Value): Variant {
  const builder = new VariantBuilder();
  addValue(builder, type, value);
  if (builder.repeatedKey === undefined) return builder.finish();
  throw new SqlError(
    'VARIANT_DUPLICATE_KEY',
    `An object in a VARIANT cannot have the key ${builder.repeatedKey} twice.`,
  );
}

/** A part of a VARIANT on its own, without the keys of the rest. */
export function detached(node: VariantNode): Variant {
  const builder = new VariantBuilder();
  builder.addNode(node);
  return builder.finish();
}

function addValue(builder: VariantBuilder, type: DataType, value: Value): void {
  if (value === null) builder.addNull();
  else if (type.kind === 'variant') builder.addNode(new VariantNode(value as Variant));
  else if (type.kind === 'array') builder.addArray(value as Row, (element) => addValue(builder, type.element, element));
  else if (type.kind === 'map') {
    builder.addObject(value as readonly [string, Value][], (member) => addValue(builder, type.value, member));
  } else if (type.kind === 'struct') {
    const ordinals = type.fields.map(({ name }, ordinal) => [name, ordinal] as const);
    builder.addObject(ordinals, (ordinal) => addValue(builder, type.fields[ordinal].type, (value as Row)[ordinal]));
  } else builder.addScalar(type, value);
}
