import { join } from 'node:path';
import type { Partition, TableEntry } from '../../catalog/entries.ts';
import { newPartition, type PartitionValues, partitionFolder, partitionKey } from '../../catalog/partitions.ts';
import { checkWritable } from '../../catalog/paths.ts';
import { filesOf } from '../../catalog/table-files.ts';
import type { Commit, FileMove } from '../messages.ts';
import type { WorkerHost } from '../statement/worker-host.ts';
import type { StagedFile } from './write-files.ts';

/** Works out one commit to a table's partitions and files. It touches nothing itself. */
export class TableEdit {
  private readonly table: TableEntry;
  private readonly host: WorkerHost;
  private readonly partitions: Map<string, Partition>;
  private readonly moves: FileMove[] = [];
  private readonly retired: string[] = [];

  constructor(table: TableEntry, host: WorkerHost) {
    this.table = table;
    this.host = host;
    this.partitions = new Map(table.partitions.map((partition) => [partitionKey(partition.values), partition]));
  }

  find(values: PartitionValues): Partition | undefined {
    return this.partitions.get(partitionKey(values));
  }

  put(partition: Partition): Partition {
    this.partitions.set(partitionKey(partition.values), partition);
    return partition;
  }

  findOrAdd(values: PartitionValues): Partition {
    return this.find(values) ?? this.put(newPartition(this.table, values));
  }

  /** Files that the catalog does not list stay where they are. */
  drop(partition: Partition): void {
    this.partitions.delete(partitionKey(partition.values));
    for (const path of ownedFiles(this.table, partition)) this.retired.push(path);
  }

  /** A listed folder must lose its files at once, so those move into `staging`, and go when it does. */
  async empty(partition: Partition, staging: string): Promise<void> {
    this.drop(partition);
    this.put({ ...partition, files: partition.files && [] });
    if (partition.files !== undefined) return;
    const folder = this.writableFolder(partition);
    for (const { name } of await filesOf(this.table, partition, this.host.storage)) {
      this.moves.push({ from: join(folder, name), to: join(staging, `replaced-${this.moves.length}`) });
    }
  }

  add(staged: readonly StagedFile[]): void {
    for (const { path, values, file } of staged) {
      const partition = this.findOrAdd(values);
      this.moves.push({ from: path, to: join(this.writableFolder(partition), file.name) });
      this.put({ ...partition, files: partition.files && [...partition.files, file] });
    }
  }

  /** Moves the files that the catalog lists for a partition to another folder. */
  moveFiles(partition: Partition, folder: string): void {
    checkWritable(folder, this.host.options);
    const from = this.writableFolder(partition);
    for (const { name } of partition.files ?? []) this.moves.push({ from: join(from, name), to: join(folder, name) });
  }

  /** Takes a partition out of the catalog, and leaves its files. */
  forget(partition: Partition): void {
    this.partitions.delete(partitionKey(partition.values));
  }

  toCommit(key: string, changed: Partial<TableEntry> = {}): Commit {
    const entry = { ...this.table, partitions: [...this.partitions.values()], summary: undefined, ...changed };
    return { changes: [{ collection: 'relations', key, entry }], moves: this.moves, retired: this.retired };
  }

  private writableFolder(partition: Partition): string {
    const folder = partitionFolder(this.table, partition);
    checkWritable(folder, this.host.options);
    return folder;
  }
}

export function ownedFiles(table: TableEntry, partition: Partition): string[] {
  const folder = partitionFolder(table, partition);
  return (partition.files ?? []).map(({ name }) => join(folder, name));
}
