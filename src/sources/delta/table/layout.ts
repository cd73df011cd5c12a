import { notImplemented } from '../../../errors/sql-error.ts';
import { withoutLengths } from '../../../functions/coercion/cast-to.ts';
import type { Field } from '../../../types/data-type.ts';
import type { Metadata } from '../log/actions.ts';
import { damagedLog } from '../log/commits.ts';
import type { TableState } from '../log/snapshot.ts';
import { Property } from './properties.ts';
import { FieldKey, logicalField, mappedField, type SchemaField, textOf } from './schema.ts';

export interface DeltaColumn extends Field {
  readonly defaultText?: string;
  readonly definition: SchemaField;
  /** As new files have it. Its name is also that in partition values and statistics. */
  readonly stored: Field;
  /** As it is looked for in files. */
  readonly sought: Field;
}

export interface TableLayout {
  /** In the order of their declaration. */
  readonly columns: readonly DeltaColumn[];
  readonly dataColumns: readonly DeltaColumn[];
  readonly partitionColumns: readonly DeltaColumn[];
}

export type MappingMode = 'none' | 'name' | 'id';

const layouts = new WeakMap<Metadata, TableLayout>();

export function layoutOf(table: TableState): TableLayout {
  const layout = layouts.get(table.metadata) ?? describeColumns(table);
  layouts.set(table.metadata, layout);
  return layout;
}

export function mappingMode({ configuration }: Metadata): MappingMode {
  const mode = configuration[Property.columnMapping]?.toLowerCase() ?? 'none';
  if (mode === 'none' || mode === 'name' || mode === 'id') return mode;
  throw notImplemented(`the column mapping mode ${mode}`);
}

export function schemaFields({ root, metadata }: Omit<TableState, 'protocol'>): readonly SchemaField[] {
  try {
    const fields: readonly SchemaField[] = JSON.parse(metadata.schemaString).fields;
    return fields.map((field) => ({ ...field, metadata: field.metadata ?? {} }));
  } catch {
    throw damagedLog(root, 'its schema cannot be read');
  }
}

function describeColumns(table: TableState): TableLayout {
  const mode = mappingMode(table.metadata);
  const columns = schemaFields(table).map((definition): DeltaColumn => {
    const column = logicalField(definition);
    const plain = { name: column.name, type: withoutLengths(column.type) };
    return {
      ...column,
      defaultText: textOf(definition, FieldKey.default),
      definition,
      stored: mode === 'none' ? plain : mappedField(definition, true),
      sought: mode === 'none' ? plain : mappedField(definition, mode === 'id'),
    };
  });
  const partitionColumns = table.metadata.partitionColumns.map((name) => {
    const column = columns.find((each) => each.name.toLowerCase() === name.toLowerCase());
    if (column === undefined) throw damagedLog(table.root, `its schema lacks the partition column ${name}`);
    return column;
  });
  return { columns, partitionColumns, dataColumns: columns.filter((column) => !partitionColumns.includes(column)) };
}
