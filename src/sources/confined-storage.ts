import { basename, join, resolve, sep } from 'node:path';
import { SqlError } from '../errors/sql-error.ts';
import type { Confinement } from '../plan/confinement.ts';
import type { FileStatus, Storage } from './storage.ts';

type Access = 'readable' | 'writable';

/** A storage that refuses every path outside the confinement. Without one, `storage` itself. */
export function confined(storage: Storage, confinement: Confinement | undefined): Storage {
  if (confinement === undefined) return storage;
  const fence = new Fence(confinement, storage);
  const readable = (path: string): Promise<string> => fence.admit(path, 'readable');
  const writable = (path: string): Promise<string> => fence.admit(path, 'writable');
  const movable = (path: string): Promise<string> => fence.admitWhole(path);
  return {
    checkReadable: async (path) => void (await readable(path)),
    status: async (path) => storage.status(await readable(path)),
    list: async (folder, from) => fence.withoutHidden(folder, await storage.list(await readable(folder), from)),
    open: async (path) => storage.open(await readable(path)),
    realPath: async (path) => storage.realPath(await readable(path)),
    create: async (path) => storage.create(await writable(path)),
    putIfAbsent: async (path, bytes) => storage.putIfAbsent(await writable(path), bytes),
    put: async (path, bytes) => storage.put(await writable(path), bytes),
    makeFolder: async (path) => storage.makeFolder(await writable(path)),
    rename: async (from, to) => storage.rename(await movable(from), await writable(to)),
    syncFolder: async (path) => storage.syncFolder(await writable(path)),
    touch: async (path) => storage.touch(await writable(path)),
    removeEmptyFolder: async (path) => storage.removeEmptyFolder(await writable(path)),
    remove: async (path) => storage.remove(await movable(path)),
  };
}

class Fence {
  private readonly given: Confinement;
  private readonly storage: Storage;
  private resolved: Promise<Confinement> | undefined;

  constructor(given: Confinement, storage: Storage) {
    this.given = given;
    this.storage = storage;
  }

  /**
   * Gives the path without `..`. It must be inside both as it is spelled and with its links followed. The spelling is
   * judged first, so that the outcome tells nothing of what exists outside.
   */
  async admit(written: string, access: Access): Promise<string> {
    const path = resolve(written);
    const places = await this.places();
    const isAllowed = (each: string): boolean => isUnderAny(each, places[access]) && !isUnderAny(each, places.hidden);
    const real = isAllowed(path) ? await this.storage.realPath(path).catch(() => undefined) : undefined;
    if (real === undefined || !isAllowed(real)) throw refusal(path, access);
    return path;
  }

  /** For a change to a folder with all that is in it. */
  async admitWhole(written: string): Promise<string> {
    const path = await this.admit(written, 'writable');
    const spellings = [path, await this.storage.realPath(path)];
    if ((await this.places()).hidden.some((hidden) => isUnderAny(hidden, spellings))) throw refusal(path, 'writable');
    return path;
  }

  async withoutHidden(folder: string, entries: FileStatus[]): Promise<FileStatus[]> {
    const hidden = new Set((await this.places()).hidden);
    const realFolder = await this.storage.realPath(resolve(folder));
    return entries.filter(({ path }) => !hidden.has(path) && !hidden.has(join(realFolder, basename(path))));
  }

  /** Each place both as it was given and as it really is. */
  private places(): Promise<Confinement> {
    const withRealPaths = async (paths: readonly string[]): Promise<string[]> => [
      ...paths,
      ...(await Promise.all(paths.map((path) => this.storage.realPath(path).catch(() => path)))),
    ];
    this.resolved ??= Promise.all(
      [this.given.readable, this.given.writable, this.given.hidden].map(withRealPaths),
    ).then(([readable, writable, hidden]) => ({ readable, writable, hidden }));
    return this.resolved;
  }
}

function isUnderAny(path: string, places: readonly string[]): boolean {
  return places.some((place) => path === place || path.startsWith(place.endsWith(sep) ? place : place + sep));
}

function refusal(path: string, access: Access): SqlError {
  return new SqlError('PERMISSION_DENIED', `SQL may not ${access === 'readable' ? 'use' : 'write to'} ${path}.`, {
    hint: 'It may read the served folders, and write to the warehouse and to folders given with --allow-write.',
  });
}
