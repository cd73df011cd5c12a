import { randomUUID } from 'node:crypto';
import { basename, join } from 'node:path';
import { CATALOG_FOLDER } from '../../catalog/paths.ts';
import { StoredObject } from '../../catalog/stored/stored-object.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { readTextIfPresent, writeText } from '../../sources/file-access.ts';
import type { Storage } from '../../sources/storage.ts';
import { isRunning, type ProcessIdentity, thisProcess } from './process-identity.ts';

const HOLDER_FILE = 'holder.json';
const HEARTBEAT_MS = 3_000;
/** A holder that cannot be seen from here, as in another container, counts as dead after so long a silence. */
const SILENCE_MS = 20_000;

/**
 * The right to write to a warehouse. Node has no file locks, so each holder in turn makes the folder `locks/N`, with a
 * rename that fails where the folder exists. The highest number holds the lock. That folder is never removed, so a
 * number cannot win twice.
 */
export class WarehouseLock {
  private readonly folder: string;
  private readonly content: string;
  private readonly storage: Storage;
  private readonly heartbeat: NodeJS.Timeout;

  private constructor(folder: string, content: string, storage: Storage) {
    this.folder = folder;
    this.content = content;
    this.storage = storage;
    // A beat fails where the lock has been lost, which the next commit finds out.
    const beat = (): unknown => storage.touch(join(folder, HOLDER_FILE)).catch(() => {});
    this.heartbeat = setInterval(beat, HEARTBEAT_MS).unref();
  }

  static async take(warehouse: string, storage: Storage): Promise<WarehouseLock> {
    const locks = join(warehouse, CATALOG_FOLDER, 'locks');
    const realPath = await storage.realPath(warehouse);
    const content = `${JSON.stringify({ ...thisProcess(), warehouse: realPath, token: randomUUID() })}\n`;
    for (;;) {
      const last = Math.max(0, ...(await lockNumbers(locks, storage)));
      const holder = await liveHolder(join(locks, `${last}`), realPath, storage);
      if (holder !== undefined) throw heldBy(holder, warehouse);
      if (!(await claim(locks, last + 1, content, storage))) continue;
      const lock = new WarehouseLock(join(locks, `${last + 1}`), content, storage);
      try {
        if (await removeEarlier(locks, last + 1, storage)) return lock;
      } catch (thrown) {
        await lock.release();
        throw thrown;
      }
      await lock.release();
    }
  }

  /** False once the warehouse has been deleted, or this process was taken for dead. */
  async isHeld(): Promise<boolean> {
    return (await readTextIfPresent(this.storage, join(this.folder, HOLDER_FILE))) === this.content;
  }

  async release(): Promise<void> {
    clearInterval(this.heartbeat);
    if (!(await this.isHeld())) return;
    await this.storage.rename(join(this.folder, HOLDER_FILE), join(this.folder, 'released.json'));
  }
}

async function lockNumbers(locks: string, storage: Storage): Promise<number[]> {
  const entries = (await storage.status(locks)) === undefined ? [] : await storage.list(locks);
  return entries.map(({ path }) => Number(basename(path))).filter(Number.isInteger);
}

async function liveHolder(folder: string, warehouse: string, storage: Storage): Promise<ProcessIdentity | undefined> {
  const path = join(folder, HOLDER_FILE);
  const status = await storage.status(path);
  const text = await readTextIfPresent(storage, path);
  if (status === undefined || text === undefined) return undefined;
  const stored = StoredObject.parse(text, path);
  const holder = {
    host: stored.text('host'),
    pid: stored.number('pid'),
    system: stored.text('system'),
    startedAt: stored.optionalText('startedAt'),
  };
  const running = isRunning(holder);
  if (running === false) return undefined;
  // A copy of a warehouse has a copy of its lock, which the holder does not keep alive.
  const isCertain = running === true && stored.text('warehouse') === warehouse;
  return isCertain || Date.now() - status.modified < SILENCE_MS ? holder : undefined;
}

/** False where another process got there first. */
async function claim(locks: string, number: number, content: string, storage: Storage): Promise<boolean> {
  const draft = join(locks, `draft-${randomUUID()}`);
  try {
    await writeText(storage, join(draft, HOLDER_FILE), content);
    await storage.rename(draft, join(locks, `${number}`));
    return true;
  } catch (thrown) {
    await storage.remove(draft);
    if ((await lockNumbers(locks, storage)).some((other) => other >= number)) return false;
    throw thrown;
  }
}

/** False where there is a later one: a slow taker can claim a number that has been used and removed meanwhile. */
async function removeEarlier(locks: string, number: number, storage: Storage): Promise<boolean> {
  const others = (await lockNumbers(locks, storage)).filter((other) => other !== number);
  if (others.some((other) => other > number)) return false;
  for (const other of others) await storage.remove(join(locks, `${other}`));
  return true;
}

function heldBy({ pid, host }: ProcessIdentity, warehouse: string): SqlError {
  return new SqlError(
    'WAREHOUSE_LOCKED',
    `Process ${pid} on ${host} holds the warehouse ${warehouse}, so this one can only read it.`,
    { hint: 'Send writes to that process, stop it, or choose another --warehouse.' },
  );
}
