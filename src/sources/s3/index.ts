import { notImplemented, SqlError } from '../../errors/sql-error.ts';
import type { Settings } from '../../types/environment.ts';
import { mapInParallel } from '../in-parallel.ts';
import { canonical, objectNameOf, resolve } from '../locations.ts';
import { RecentCache } from '../recent-cache.ts';
import type { StopSignal, Storage } from '../storage.ts';
import { Bucket } from './bucket.ts';
import { type Access, describeFailure } from './failures.ts';
import { keysUnder, listFolder, statusOf } from './listing.ts';
import { move } from './move.ts';
import { ObjectWriter } from './object-writer.ts';
import { PlannedFile } from './planned-file.ts';
import { put, putIfAbsent } from './put.ts';
import { ObjectRanges } from './range-source.ts';
import { bucketSettings } from './settings.ts';
import { StoredObject } from './stored-object.ts';

const REMEMBERED_BUCKETS = 64;

/** Gives storages that share their connections. */
export function connectToS3(settings: Settings): (isStopped: StopSignal) => Storage {
  const buckets = new RecentCache<Bucket>(REMEMBERED_BUCKETS);
  return (isStopped) =>
    s3Storage(async (url) => {
      const { bucket: name, key } = objectNameOf(url);
      const bucket = await buckets.get(name, () => Bucket.connect(name, bucketSettings(settings, name)));
      return new StoredObject(resolve(url), bucket, key, isStopped);
    });
}

function s3Storage(objectAt: (url: string) => Promise<StoredObject>): Storage {
  async function attempt<T>(access: Access, url: string, use: (object: StoredObject) => T | Promise<T>): Promise<T> {
    try {
      return await use(await objectAt(url));
    } catch (thrown) {
      throw describeFailure(access, url, thrown);
    }
  }
  // Folders come and go with their objects, and whatever the store has acknowledged is durable.
  const nothing = (): Promise<void> => Promise.resolve();
  return {
    checkReadable: nothing,
    makeFolder: nothing,
    syncFolder: nothing,
    removeEmptyFolder: async (url) => (await attempt('read', url, statusOf)) === undefined,
    realPath: async (url) => canonical(url),
    touch: () => Promise.reject(notImplemented('changing the time of an object in S3')),
    status: (url) => attempt('read', url, statusOf),
    list: (url, from) => attempt('read', url, (folder) => listFolder(folder, from)),
    open: (url, version) => attempt('read', url, (object) => new PlannedFile(new ObjectRanges(object, version))),
    create: (url) => attempt('write', url, (object) => new ObjectWriter(object)),
    put: (url, bytes) => attempt('write', url, (object) => put(object, bytes)),
    putIfAbsent: (url, bytes) => attempt('write', url, (object) => putIfAbsent(object.unstoppable(), bytes)),
    rename: (from, to) => attempt('write', to, async (target) => move(await objectAt(from), target)),
    remove: (url) => attempt('write', url, (object) => removeAll(object.unstoppable())),
  };
}

async function removeAll(object: StoredObject): Promise<void> {
  if (object.address.Key === '') throw new SqlError('PERMISSION_DENIED', `${object.url} is a whole bucket, and stays.`);
  await object.delete();
  for await (const keys of keysUnder(object)) await mapInParallel(keys, (key) => object.withKey(key).delete());
}
