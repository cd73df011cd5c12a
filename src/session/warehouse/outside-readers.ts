import { join } from 'node:path';
import { CATALOG_FOLDER } from '../../catalog/paths.ts';
import { writeText } from '../../sources/file-access.ts';
import type { Storage } from '../../sources/storage.ts';

/** How long retired files are kept while another process is reading the warehouse. */
export const GRACE_MS = 10 * 60_000;
const SIGN_EVERY_MS = 10_000;

/** The holder of the lock cannot see the statements of other processes, so they leave a sign that they are running some. */
export class OutsideReaders {
  private readonly path: string;
  private readonly storage: Storage;
  private lastSigned = 0;

  constructor(warehouse: string, storage: Storage) {
    this.path = join(warehouse, CATALOG_FOLDER, 'last-read');
    this.storage = storage;
  }

  /** False where the last sign is still fresh. */
  async sign(): Promise<boolean> {
    if (Date.now() - this.lastSigned < SIGN_EVERY_MS) return false;
    this.lastSigned = Date.now();
    // A warehouse that this process cannot write to is still readable.
    await writeText(this.storage, this.path, `${new Date().toISOString()}\n`).catch(() => {});
    return true;
  }

  async mayBeReading(): Promise<boolean> {
    const sign = await this.storage.status(this.path);
    return sign !== undefined && Date.now() - sign.modified < GRACE_MS;
  }
}
