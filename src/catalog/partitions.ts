import { partitionStep } from '../sources/listing/partitions.ts';
import { join } from '../sources/locations.ts';
import type { Partition, TableColumn, TableEntry } from './entries.ts';

export type PartitionValues = Partition['values'];

export const NULL_PARTITION = '__HIVE_DEFAULT_PARTITION__';

export function dataColumns({ columns, partitionColumnCount }: TableEntry): readonly TableColumn[] {
  return columns.slice(0, columns.length - partitionColumnCount);
}

export function partitionColumns({ columns, partitionColumnCount }: TableEntry): readonly TableColumn[] {
  return columns.slice(columns.length - partitionColumnCount);
}

/** `year=2026/city=S%2FF`, as Spark and Hive name the folders. */
export function partitionName(table: TableEntry, values: PartitionValues): string {
  return partitionColumns(table)
    .map(({ name }, index) => partitionStep(name, values[index]))
    .join('/');
}

export function partitionFolder(table: TableEntry, partition: Partition): string {
  return partition.location ?? join(table.location, partitionName(table, partition.values));
}

export function partitionKey(values: PartitionValues): string {
  return JSON.stringify(values);
}

/** A partition with no rows, in the usual folder. */
export function newPartition({ managed }: Pick<TableEntry, 'managed'>, values: PartitionValues): Partition {
  return managed ? { values, files: [] } : { values };
}

/** The key and value of one `key=value` folder. */
export function readPartitionStep(folderName: string): [string, string | null] | undefined {
  const match = /^([^=]+)=(.+)$/s.exec(folderName);
  if (match === null) return undefined;
  return [unescapeStep(match[1]), match[2] === NULL_PARTITION ? null : unescapeStep(match[2])];
}

function unescapeStep(text: string): string {
  return text.replace(/%([\dA-Fa-f]{2})/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}
