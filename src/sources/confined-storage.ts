import { basename, sep } from 'node:path';
import { SqlError } from '../errors/sql-error.ts';
import type { Confinement } from '../plan/confinement.ts';
import { canonical, isObjectUrl, join, resolve } from './locations.ts';
import type { FileStatus, Storage } from './storage.ts';

type Access = 'readable' | 'writable';

/** Following the links of a confinement's own paths takes about as long as a small query, so queries share the work. */
const PLACES_MAX_AGE_MS = 1000;
const knownPlaces = new Map<string, { readonly places: Promise<Confinement>; readonly at: number }>();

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
    open: async (path, version) => storage.open(await readable(path), version),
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
  private readonly key: string;

  constructor(given: Confinement, storage: Storage) {
    this.given = given;
    this.key = JSON.stringify(given);
    this.storage = storage;
  }

  /**
   * Gives the path without `..`. It must be inside both as it is spelled and with its links followed. The spelling is
   * judged first, so that the outcome tells nothing of what exists outside.
   */
  async admit(written: string, access: Access): Promise<string> {
    const path = resolve(written);
    // A served folder may be a link that has just been turned to another, so a refusal rests on a fresh look.
    if ((await this.isInside(path, access, PLACES_MAX_AGE_MS)) || (await this.isInside(path, access, 0))) return path;
    throw refusal(path, access);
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

  private async isInside(path: string, access: Access, maxAgeMs: number): Promise<boolean> {
    const places = await this.places(maxAgeMs);
    const isAllowed = (each: string): boolean => isUnderAny(each, places[access]) && !isUnderAny(each, places.hidden);
    const real = isAllowed(canonical(path)) ? await this.storage.realPath(path).catch(() => undefined) : undefined;
    return real !== undefined && isAllowed(real);
  }

  private places(maxAgeMs = PLACES_MAX_AGE_MS): Promise<Confinement> {
    const known = knownPlaces.get(this.key);
    if (known !== undefined && performance.now() - known.at < maxAgeMs) return known.places;
    const places = withRealPaths(this.given, this.storage);
    knownPlaces.set(this.key, { places, at: performance.now() });
    return places;
  }
}

/** Each place both as it was given and as it really is. */
async function withRealPaths({ readable, writable, hidden }: Confinement, storage: Storage): Promise<Confinement> {
  const spellings = async (paths: readonly string[]): Promise<string[]> => [
    ...paths,
    ...(await Promise.all(paths.map((path) => storage.realPath(path).catch(() => path)))),
  ];
  return { readable: await spellings(readable), writable: await spellings(writable), hidden: await spellings(hidden) };
}

function isUnderAny(path: string, places: readonly string[]): boolean {
  const slash = isObjectUrl(path) ? '/' : sep;
  return places.some((place) => path === place || path.startsWith(place.endsWith(slash) ? place : place + slash));
}

function refusal(path: string, access: Access): SqlError {
  return new SqlError('PERMISSION_DENIED', `SQL may not ${access === 'readable' ? 'use' : 'write to'} ${path}.`, {
    hint: 'It may read the served folders, and write to the warehouse and to folders given with --allow-write.',
  });
}
