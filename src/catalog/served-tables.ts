import { listServedTables } from '../sources/served-folders.ts';
import type { Storage } from '../sources/storage.ts';
import type { ServedTable } from './entries.ts';

/** The tables of the served folders. They are listed again only when a name misses, or its file is gone. */
export class ServedTables {
  private readonly folders: readonly string[];
  private readonly storage: Storage;
  private known = new Map<string, ServedTable>();

  constructor(folders: readonly string[], storage: Storage) {
    this.folders = folders;
    this.storage = storage;
  }

  async list(): Promise<ServedTable[]> {
    const listed = await listServedTables(this.folders, this.storage);
    const tables = listed.map((table): ServedTable => ({ ...table, kind: 'served', id: `served:${table.path}` }));
    this.known = new Map(tables.map((table) => [table.name.toLowerCase(), table]));
    return tables;
  }

  lastListed(): string[] {
    return [...this.known.keys()];
  }

  async find(name: string): Promise<ServedTable | undefined> {
    const known = this.known.get(name.toLowerCase());
    if (known !== undefined && (await this.storage.status(known.path)) !== undefined) return known;
    await this.list();
    return this.known.get(name.toLowerCase());
  }
}
