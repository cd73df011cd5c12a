import { basename } from 'node:path';
import { STAGING_FOLDER } from '../../catalog/paths.ts';
import type { FileChanges, FileMove } from '../../catalog/stored/records.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { makeFolderTracked } from '../../sources/file-access.ts';
import { mapInParallel, parallelismAt } from '../../sources/in-parallel.ts';
import { dirname, isInside, isObjectUrl, join } from '../../sources/locations.ts';
import type { Storage } from '../../sources/storage.ts';
import { overlapped } from './overlapped.ts';
import { isSetAside, setAsidePath } from './set-aside.ts';

/** The operations of commits on data files. Only one runs at a time. */
export class WarehouseFiles {
  private readonly warehouse: string;
  private readonly storage: Storage;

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

  /** A table can be dropped or overwritten even where somebody has deleted its files. */
  async present(paths: readonly string[]): Promise<string[]> {
    const distinct = [...new Set(paths)];
    const statuses = await mapInParallel(distinct, (path) => this.storage.status(path), parallelismAt(distinct[0]));
    return distinct.filter((_, index) => statuses[index] !== undefined);
  }

  apply(changes: FileChanges): Promise<void> {
    return this.renameAll(renamesOf(changes));
  }

  /** Takes back as much as `apply` had done. It may itself be interrupted, and run again. */
  async undo(changes: FileChanges): Promise<void> {
    const done: FileMove[] = [];
    for (const { from, to } of renamesOf(changes).reverse()) {
      const target = await this.storage.status(to);
      const source = target && (await this.storage.status(from));
      if (target && !source) done.push({ from: to, to: from });
      // An object store moves by copying, so a move may have stopped half-way.
      else if (target && isObjectUrl(to) && target.size === source?.size) await this.storage.remove(to);
    }
    await this.renameAll(done);
  }

  async purge(retired: readonly string[]): Promise<void> {
    await overlapped(retired, (path) => this.storage.remove(setAsidePath(path)));
    await this.tidy(retired);
  }

  /** Removes those folders of the warehouse that the departure of these files has left empty. */
  async tidy(paths: readonly string[]): Promise<void> {
    await overlapped(new Set(paths.map((path) => dirname(path))), (folder) => this.removeEmptyFolders(folder));
  }

  /** No rename depends on another, since a file never moves to a name that the same commit frees. */
  private async renameAll(renames: readonly FileMove[]): Promise<void> {
    const changedFolders = new Set<string>();
    for (const folder of new Set(renames.map(({ to }) => dirname(to)))) {
      for (const parent of await makeFolderTracked(this.storage, folder)) changedFolders.add(parent);
      changedFolders.add(folder);
    }
    await overlapped(renames, ({ from, to }) => this.storage.rename(from, to));
    await overlapped(changedFolders, (folder) => this.storage.syncFolder(folder));
  }

  private async holdsFiles(path: string): Promise<boolean> {
    const status = await this.storage.status(path);
    if (status === undefined || basename(path) === STAGING_FOLDER || isSetAside(path)) return false;
    if (!status.isDirectory) return true;
    for (const entry of await this.storage.list(path)) if (await this.holdsFiles(entry.path)) return true;
    return false;
  }

  private async removeEmptyFolders(folder: string): Promise<void> {
    const isStaging = isInside(folder, join(this.warehouse, STAGING_FOLDER));
    if (folder === this.warehouse || !isInside(folder, this.warehouse) || isStaging) return;
    if (await this.storage.removeEmptyFolder(folder)) await this.removeEmptyFolders(dirname(folder));
  }
}

function renamesOf({ moves, retired }: FileChanges): FileMove[] {
  return [...retired.map((path) => ({ from: path, to: setAsidePath(path) })), ...moves];
}
