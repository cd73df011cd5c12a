import type { TableColumn } from '../../catalog/entries.ts';
import { partitionColumns } from '../../catalog/partitions.ts';
import type { ResolvedRelation } from '../../catalog/usage.ts';
import type { DataType } from '../../types/data-type.ts';
import { typeName } from '../../types/type-names.ts';
import type { Detail } from './relation-details.ts';

const PLACE_LABELS = ['Catalog', 'Database', 'Table'];

/** The answer of DESCRIBE EXTENDED … AS JSON. */
export function describeAsJson(
  { name, entry }: ResolvedRelation,
  columns: readonly TableColumn[],
  details: readonly Detail[],
): string {
  const others = details.filter(([label]) => !PLACE_LABELS.includes(label));
  const partitionNames = entry.kind === 'table' ? partitionColumns(entry).map((column) => column.name) : [];
  return JSON.stringify({
    table_name: name.at(-1),
    catalog_name: name.at(-3),
    namespace: name.slice(-2, -1),
    schema_name: name.at(-2),
    columns: columns.map(fieldJson),
    ...Object.fromEntries(others.map(([label, value]) => [label.toLowerCase().replaceAll(' ', '_'), value])),
    partition_columns: partitionNames.length > 0 ? partitionNames : undefined,
  });
}

function fieldJson({ name, type, notNull, comment, defaultText }: TableColumn): object {
  return { name, type: typeJson(type), nullable: !notNull, comment, default: defaultText };
}

function typeJson(type: DataType): object {
  switch (type.kind) {
    case 'string':
      return { name: 'string', collation: type.collation ?? 'UTF8_BINARY' };
    case 'decimal':
      return { name: 'decimal', precision: type.precision, scale: type.scale };
    case 'timestamp':
      return { name: 'timestamp_ltz' };
    case 'yearMonthInterval':
    case 'dayTimeInterval':
      return { name: 'interval', start_unit: type.start, end_unit: type.end };
    case 'array':
      return { name: 'array', element_type: typeJson(type.element), element_nullable: true };
    case 'map':
      return { name: 'map', key_type: typeJson(type.key), value_type: typeJson(type.value), value_nullable: true };
    case 'struct':
      return { name: 'struct', fields: type.fields.map(fieldJson) };
    default:
      return { name: typeName(type) };
  }
}
