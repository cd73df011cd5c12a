import type { Partition, PartitionFile, TableEntry } from '../../catalog/entries.ts';
import { newPartition, type PartitionValues, partitionFolder, partitionKey } from '../../catalog/partitions.ts';
import type { FileMove } from '../../catalog/stored/records.ts';
import { filesOf } from '../../catalog/table-files.ts';
import { join } from '../../sources/locations.ts';
import type { Storage } from '../../sources/storage.ts';
import type { Commit } from '../messages.ts';
import type { StagedFile } from './staged-file.ts';

/** Works out one commit to a table's partitions and files. It touches nothing itself. */
export class TableEdit {
  private readonly table: TableEntry;
  private readonly storage: Storage;
  private readonly partitions: Map<string, Partition>;
  private readonly moves: FileMove[] = [];
  private readonly retired: string[] = [];

  constructor(table: TableEntry, storage: Storage) {
    this.table = table;
    this.storage = storage;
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

  /** Also takes away files that the catalog does not list. */
  async empty(partition: Partition): Promise<void> {
    const folder = partitionFolder(this.table, partition);
    for (const { name } of await filesOf(this.table, partition, this.storage)) this.retired.push(join(folder, name));
    this.put({ ...partition, files: partition.files && [] });
  }

  add(staged: readonly StagedFile[]): void {
    for (const { path, values, file } of staged) {
      const partition = this.findOrAdd(values);
      this.moves.push({ from: path, to: join(partitionFolder(this.table, partition), file.name) });
      this.put({ ...partition, files: partition.files && [...partition.files, file] });
    }
  }

  /** Puts one file in the place of those whose rows it has. False where the table no longer has them all. */
  replaceFiles(old: readonly PartitionFile[], { path, values, file }: StagedFile): boolean {
    const partition = this.find(values);
    const names = new Set(old.map(({ name }) => name));
    const kept = partition?.files?.filter(({ name }) => !names.has(name)) ?? [];
    if (partition?.files?.length !== kept.length + old.length) return false;
    const position = partition.files.findIndex(({ name }) => names.has(name));
    const folder = partitionFolder(this.table, partition);
    for (const name of names) this.retired.push(join(folder, name));
    this.moves.push({ from: path, to: join(folder, file.name) });
    this.put({ ...partition, files: kept.toSpliced(position, 0, file) });
    return true;
  }

  /** Moves the files that the catalog lists for a partition to another folder. */
  moveFiles(partition: Partition, folder: string): void {
    const from = partitionFolder(this.table, partition);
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
}

export function ownedFiles(table: TableEntry, partition: Partition): string[] {
  const folder = partitionFolder(table, partition);
  return (partition.files ?? []).map(({ name }) => join(folder, name));
}
