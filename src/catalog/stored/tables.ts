import type { Bucketing } from '../../parser/ast/index.ts';
import type { Partition, PartitionFile, TableEntry, TableSummary } from '../entries.ts';
import { dataColumns, partitionColumns, partitionKey } from '../partitions.ts';
import { type LoadContext, loadColumn, storeColumn } from './columns.ts';
import { loadAnnotations, storeAnnotations } from './definitions.ts';
import { loadPath, storePath } from './paths.ts';
import type { StoredObject } from './stored-object.ts';

export type TableDefinition = Omit<TableEntry, 'partitions'>;

/** Of the partitions, only those that differ from the ones that the table had `before` are stored. */
export function storeTable(table: TableEntry, before: readonly Partition[], warehouse: string): object {
  const { id, managed, provider, options, bucketing, clusterBy, summary } = table;
  const unmatched = new Map(before.map((partition) => [partitionKey(partition.values), partition]));
  const changed = table.partitions.filter((partition) => {
    const key = partitionKey(partition.values);
    const earlier = unmatched.get(key);
    unmatched.delete(key);
    return earlier === undefined || !samePartition(earlier, partition);
  });
  return {
    id,
    created: new Date(table.createdAt).toISOString(),
    managed,
    provider,
    options,
    location: storePath(table.location, warehouse),
    columns: dataColumns(table).map(storeColumn),
    partitionColumns: partitionColumns(table).map(storeColumn),
    buckets: bucketing && { count: bucketing.count, columns: bucketing.columns, sortedBy: bucketing.sortColumns },
    clusterBy,
    ...storeAnnotations(table),
    statistics: summary && storeSummary(summary),
    partitions: changed.map((partition) => storePartition(partition, warehouse)),
    droppedPartitions: unmatched.size > 0 ? [...unmatched.values()].map(({ values }) => ({ values })) : undefined,
  };
}

export function loadTableDefinition(stored: StoredObject, context: LoadContext): TableDefinition {
  const partitioning = stored.objects('partitionColumns');
  return {
    kind: 'table',
    id: stored.text('id'),
    createdAt: stored.moment('created'),
    managed: stored.flag('managed'),
    provider: stored.text('provider'),
    options: stored.properties('options'),
    location: loadPath(stored.text('location'), context.warehouse),
    columns: [...stored.objects('columns'), ...partitioning].map((column) => loadColumn(column, context)),
    partitionColumnCount: partitioning.length,
    bucketing: stored.has('buckets') ? loadBucketing(stored.object('buckets')) : undefined,
    clusterBy: stored.has('clusterBy') ? stored.texts('clusterBy') : undefined,
    ...loadAnnotations(stored),
    summary: stored.has('statistics') ? loadSummary(stored.object('statistics')) : undefined,
  };
}

/** Updates `partitions`, which are by `partitionKey`, with what a stored table says of them. */
export function loadPartitions(stored: StoredObject, partitions: Map<string, Partition>, warehouse: string): void {
  const width = stored.objects('partitionColumns').length;
  for (const dropped of stored.has('droppedPartitions') ? stored.objects('droppedPartitions') : []) {
    partitions.delete(partitionKey(dropped.textsOrNulls('values')));
  }
  for (const partition of stored.objects('partitions')) {
    const values = partition.textsOrNulls('values');
    if (values.length !== width) throw partition.fault('values', 'one value for each partition column');
    partitions.set(partitionKey(values), {
      values,
      location: partition.has('location') ? loadPath(partition.text('location'), warehouse) : undefined,
      files: partition.has('files') ? partition.objects('files').map(loadFile) : undefined,
    });
  }
}

/** A file's name is never used again for other rows. */
function samePartition(left: Partition, right: Partition): boolean {
  const names = ({ files }: Partition): string | undefined => files?.map(({ name }) => name).join('/');
  return left.location === right.location && names(left) === names(right);
}

function storePartition({ values, location, files }: Partition, warehouse: string): object {
  return {
    values,
    location: location && storePath(location, warehouse),
    files: files?.map(({ name, size, modified, rowCount }) => ({ name, bytes: size, modified, rows: rowCount })),
  };
}

function loadFile(stored: StoredObject): PartitionFile {
  return {
    name: stored.text('name'),
    size: stored.number('bytes'),
    modified: stored.number('modified'),
    rowCount: stored.optionalNumber('rows'),
  };
}

function loadBucketing(stored: StoredObject): Bucketing {
  return { count: stored.number('count'), columns: stored.texts('columns'), sortColumns: stored.texts('sortedBy') };
}

function storeSummary({ bytes, rowCount, columns }: TableSummary): object {
  return { bytes, rows: rowCount, columns: columns.map(({ name, figures }) => ({ name, figures })) };
}

function loadSummary(stored: StoredObject): TableSummary {
  return {
    bytes: stored.number('bytes'),
    rowCount: stored.optionalNumber('rows'),
    columns: stored
      .objects('columns')
      .map((column) => ({ name: column.text('name'), figures: column.properties('figures') })),
  };
}
