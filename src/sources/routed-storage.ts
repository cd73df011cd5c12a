import { notImplemented } from '../errors/sql-error.ts';
import type { Settings } from '../types/environment.ts';
import { localStorage } from './local-storage.ts';
import { canonical, isObjectUrl } from './locations.ts';
import type { StopSignal, Storage } from './storage.ts';

type StoreOpener = (isStopped: StopSignal) => Storage;

/** Sends each path to this machine's disks or to S3. The settings must be the operator's, and no session's. */
export function routedStorage(settings: Settings): Storage {
  let loading: Promise<StoreOpener> | undefined;
  const loadS3 = (): Promise<StoreOpener> => {
    loading ??= import('./s3/index.ts').then(({ connectToS3 }) => connectToS3(settings));
    return loading;
  };
  return routing(loadS3, () => false);
}

function routing(loadS3: () => Promise<StoreOpener>, isStopped: StopSignal): Storage {
  const at = <T>(path: string, use: (storage: Storage) => Promise<T>): Promise<T> =>
    isObjectUrl(path) ? loadS3().then((open) => use(open(isStopped))) : use(localStorage);
  return {
    stoppedBy: (signal) => routing(loadS3, signal),
    checkReadable: () => Promise.resolve(),
    // Confinements ask this of all their folders, which must not load the SDK.
    realPath: async (path) => (isObjectUrl(path) ? canonical(path) : localStorage.realPath(path)),
    status: (path) => at(path, (storage) => storage.status(path)),
    list: (folder, from) => at(folder, (storage) => storage.list(folder, from)),
    open: (path, version) => at(path, (storage) => storage.open(path, version)),
    create: (path) => at(path, (storage) => storage.create(path)),
    putIfAbsent: (path, bytes) => at(path, (storage) => storage.putIfAbsent(path, bytes)),
    put: (path, bytes) => at(path, (storage) => storage.put(path, bytes)),
    makeFolder: (path) => at(path, (storage) => storage.makeFolder(path)),
    syncFolder: (path) => at(path, (storage) => storage.syncFolder(path)),
    touch: (path) => at(path, (storage) => storage.touch(path)),
    removeEmptyFolder: (path) => at(path, (storage) => storage.removeEmptyFolder(path)),
    remove: (path) => at(path, (storage) => storage.remove(path)),
    rename: async (from, to) => {
      if (isObjectUrl(from) !== isObjectUrl(to)) throw notImplemented('moving files between a disk and S3');
      return at(from, (storage) => storage.rename(from, to));
    },
  };
}
