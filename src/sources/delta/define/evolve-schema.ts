import type { DataType, Field } from '../../../types/data-type.ts';
import type { SchemaField, SchemaType } from '../table/schema.ts';
import { nullableField } from './new-fields.ts';

export type Matching = 'name' | 'position';

/** The fields, with those that only the incoming rows have added at the end, at every level. No type changes. */
export function withIncomingFields(
  fields: readonly SchemaField[],
  incoming: readonly Field[],
  matching: Matching,
): SchemaField[] {
  const evolved = [...fields];
  for (const [position, field] of incoming.entries()) {
    const index =
      matching === 'position'
        ? position
        : evolved.findIndex(({ name }) => name.toLowerCase() === field.name.toLowerCase());
    const known = index < 0 ? undefined : evolved.at(index);
    if (known === undefined) evolved.push(nullableField(field));
    else evolved[index] = { ...known, type: evolvedType(known.type, field.type, matching) };
  }
  return evolved;
}

function evolvedType(type: SchemaType, incoming: DataType, matching: Matching): SchemaType {
  if (typeof type === 'string') return type;
  if (type.type === 'struct' && incoming.kind === 'struct') {
    return { ...type, fields: withIncomingFields(type.fields, incoming.fields, matching) };
  }
  if (type.type === 'array' && incoming.kind === 'array') {
    return { ...type, elementType: evolvedType(type.elementType, incoming.element, matching) };
  }
  if (type.type !== 'map' || incoming.kind !== 'map') return type;
  return { ...type, valueType: evolvedType(type.valueType, incoming.value, matching) };
}
