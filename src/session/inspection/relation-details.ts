import { CATALOG_NAME } from '../../catalog/catalog.ts';
import type { Partition, TableEntry, ViewEntry } from '../../catalog/entries.ts';
import { NULL_PARTITION, partitionColumns, partitionFolder } from '../../catalog/partitions.ts';
import { locationUri } from '../../catalog/paths.ts';
import { bindingModesEnabled, effectiveBinding } from '../../catalog/schema-binding.ts';
import type { ResolvedRelation } from '../../catalog/usage.ts';
import type { Properties, SchemaBinding } from '../../parser/ast/index.ts';
import type { Environment } from '../../types/environment.ts';
import { quoteIdentifier } from '../../types/type-names.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { shownProperties } from './redaction.ts';

/** A list holds names of columns. */
export type DetailValue = string | readonly string[] | Properties;
export type Detail = readonly [label: string, value: DetailValue];

type Details = Readonly<Record<string, DetailValue | undefined>>;

const BINDING_NAMES: Record<SchemaBinding, string> = {
  binding: 'BINDING',
  compensation: 'COMPENSATION',
  typeEvolution: 'TYPE EVOLUTION',
  evolution: 'EVOLUTION',
};

/** What DESCRIBE EXTENDED and SHOW TABLE EXTENDED tell about a relation, besides its columns. */
export async function relationDetails(
  { name, entry, scope }: ResolvedRelation,
  context: StatementContext,
): Promise<Detail[]> {
  const place = {
    Catalog: scope === 'persistent' ? CATALOG_NAME : undefined,
    Database: name.at(-2),
    Table: name.at(-1),
  };
  if (entry.kind === 'table') return present({ ...place, ...tableDetails(entry) });
  if (entry.kind === 'view') return present({ ...place, ...viewDetails(entry, context.env) });
  if (entry.kind !== 'served') return present({ ...place, Type: 'VIEW' });
  const { options, notices } = await context.openFiles(entry);
  return present({
    ...place,
    Type: 'EXTERNAL',
    Provider: entry.format,
    Location: locationUri(entry.path),
    'Storage Properties': options,
    Notices: notices?.join(' ') || undefined,
  });
}

export function partitionDetails(table: TableEntry, partition: Partition): Detail[] {
  const values = partitionColumns(table).map(({ name }, index) => [name, partition.values[index] ?? NULL_PARTITION]);
  return present({
    'Partition Values': Object.fromEntries(values),
    Location: locationUri(partitionFolder(table, partition)),
    'Storage Properties': Object.fromEntries(shownProperties(table.options)),
  });
}

export function detailText(value: DetailValue): string {
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return `[${value.map(quoteIdentifier).join(', ')}]`;
  return `[${Object.entries(value)
    .map((pair) => pair.join('='))
    .join(', ')}]`;
}

/** Absent while binding modes are turned off. */
export function bindingName(view: ViewEntry, env: Environment): string | undefined {
  return bindingModesEnabled(env) ? BINDING_NAMES[effectiveBinding(view, env)] : undefined;
}

function tableDetails(table: TableEntry): Details {
  const { bucketing, summary } = table;
  const rows = summary?.rowCount === undefined ? '' : `, ${summary.rowCount} rows`;
  return {
    ...creation(table),
    Type: table.managed ? 'MANAGED' : 'EXTERNAL',
    Provider: table.provider,
    'Num Buckets': bucketing && String(bucketing.count),
    'Bucket Columns': bucketing?.columns,
    'Sort Columns': bucketing?.sortColumns,
    ...annotations(table),
    Statistics: summary && `${summary.bytes} bytes${rows}`,
    Location: locationUri(table.location),
    'Storage Properties': Object.fromEntries(shownProperties(table.options)),
    'Partition Provider': table.partitionColumnCount > 0 ? 'Catalog' : undefined,
  };
}

function viewDetails(view: ViewEntry, env: Environment): Details {
  return {
    ...creation(view),
    Type: 'VIEW',
    ...annotations(view),
    'View Text': view.body.text,
    'View Original Text': view.body.text,
    'View Schema Mode': bindingName(view, env),
    'View Catalog and Namespace': `${CATALOG_NAME}.${view.body.database}`,
    'View Query Output Columns': view.columns.map(({ sourceName }) => sourceName),
  };
}

function creation({ createdAt }: TableEntry | ViewEntry): Details {
  return { 'Created Time': new Date(createdAt).toISOString(), 'Last Access': 'UNKNOWN', 'Created By': 'Firesteel' };
}

function annotations({ comment, collation, properties }: TableEntry | ViewEntry): Details {
  return {
    Comment: comment,
    Collation: collation,
    'Table Properties': Object.fromEntries(shownProperties(properties)),
  };
}

function present(details: Details): Detail[] {
  return Object.entries(details).flatMap(([label, value]): Detail[] =>
    value === undefined || (typeof value === 'object' && Object.keys(value).length === 0) ? [] : [[label, value]],
  );
}
