import { basename, dirname, join } from 'node:path';
import { isInside, STAGING_FOLDER } from '../../catalog/paths.ts';
import { SqlError, toSqlError } from '../../errors/sql-error.ts';
import type { Storage } from '../../sources/storage.ts';
import type { FileMove } from '../messages.ts';

/** The file operations of commits. Only one runs at a time. */
export class WarehouseFiles {
  private readonly warehouse: string;
  private readonly storage: Storage;
  /** Files that belong to no table any more, but that a running statement may still read. */
  private readonly retired = new Set<string>();

  constructor(warehouse: string, storage: Storage) {
    this.warehouse = warehouse;
    this.storage = storage;
  }

  /** Files that the catalog does not know are somebody's data, so no table takes their folder. */
  async checkVacant(folder: string): Promise<void> {
    if (!(await this.holdsFiles(folder))) return;
    throw new SqlError('LOCATION_ALREADY_EXISTS', `The folder ${folder} already holds files.`, {
      hint: 'Move or remove the folder, or read it with CREATE TABLE … LOCATION.',
    });
  }

  /** Undoes the earlier moves when one fails. */
  async moveAll(moves: readonly FileMove[]): Promise<void> {
    const done: FileMove[] = [];
    try {
      for (const move of moves) {
        await this.storage.makeFolder(dirname(move.to));
        await this.storage.rename(move.from, move.to);
        done.push(move);
      }
    } catch (thrown) {
      for (const { from, to } of done.reverse()) await this.storage.rename(to, from);
      throw thrown;
    }
    for (const folder of new Set(moves.map(({ from }) => dirname(from)))) await this.tidy(folder);
  }

  retire(paths: readonly string[]): void {
    for (const path of paths) this.retired.add(path);
  }

  async purge(paths: readonly string[]): Promise<void> {
    for (const path of paths) {
      await this.storage.remove(path).then(() => this.retired.delete(path), warn);
    }
    for (const folder of new Set(paths.map((path) => dirname(path)))) await this.tidy(folder);
  }

  private async holdsFiles(path: string): Promise<boolean> {
    const status = await this.storage.status(path);
    if (status === undefined || basename(path) === STAGING_FOLDER) return false;
    if (!status.isDirectory) return !this.retired.has(path);
    for (const entry of await this.storage.list(path)) if (await this.holdsFiles(entry.path)) return true;
    return false;
  }

  /** The commit stands by now, so a failure here is only reported. */
  private tidy(folder: string): Promise<void> {
    return this.removeEmptyFolders(folder).catch(warn);
  }

  private async removeEmptyFolders(folder: string): Promise<void> {
    const isStaging = isInside(folder, join(this.warehouse, STAGING_FOLDER));
    if (folder === this.warehouse || !isInside(folder, this.warehouse) || isStaging) return;
    if ((await this.storage.status(folder)) === undefined || (await this.storage.list(folder)).length > 0) return;
    await this.storage.remove(folder);
    await this.removeEmptyFolders(dirname(folder));
  }
}

function warn(thrown: unknown): void {
  process.emitWarning(`Could not clean up after a write: ${toSqlError(thrown).message}`);
}
