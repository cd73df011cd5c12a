import { isDeepStrictEqual } from 'node:util';
import { listServedTables } from '../sources/served-folders.ts';
import type { Storage } from '../sources/storage.ts';
import type { ServedTable } from './entries.ts';

/** The tables of the served folders. They are listed again only when a name misses, or its file is gone. */
export class ServedTables {
  /** Goes up whenever a listing differs from the one before. */
  version = 0;
  private readonly folders: readonly string[];
  private known = new Map<string, ServedTable>();

  constructor(folders: readonly string[]) {
    this.folders = folders;
  }

  async list(storage: Storage): Promise<ServedTable[]> {
    const listed = await listServedTables(this.folders, storage);
    const tables = listed.map((table): ServedTable => ({ ...table, kind: 'served', id: `served:${table.path}` }));
    const known = new Map(tables.map((table) => [table.name.toLowerCase(), table]));
    if (!isDeepStrictEqual(known, this.known)) this.version++;
    this.known = known;
    return tables;
  }

  lastListed(): string[] {
    return [...this.known.keys()];
  }

  async find(name: string, storage: Storage): Promise<ServedTable | undefined> {
    const known = this.known.get(name.toLowerCase());
    if (known !== undefined && (await storage.status(known.path)) !== undefined) return known;
    await this.list(storage);
    return this.known.get(name.toLowerCase());
  }
}
