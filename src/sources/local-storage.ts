import { randomUUID } from 'node:crypto';
import {
  closeSync,
  fsync,
  mkdirSync,
  openSync,
  readSync,
  realpathSync,
  type Stats,
  statSync,
  writeFile,
} from 'node:fs';
import { link, readdir, rename, rm, rmdir, utimes } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { SqlError } from '../errors/sql-error.ts';
import type { FileStatus, ReadableFile, Storage, WritableFile } from './storage.ts';

type Access = 'read' | 'write';

const MISSING_CODES = new Set(['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG']);
const IN_USE_CODES = new Set(['ENOTEMPTY', 'EEXIST', 'EBUSY']);
const FORBIDDEN_CODES = new Set(['EACCES', 'EPERM', 'EROFS']);

const writeAll = promisify(writeFile);
const sync = promisify(fsync);

/** This machine's disks. Reading, opening and closing are synchronous: they cost less than a hop to the thread pool. */
export const localStorage: Storage = {
  checkReadable: () => Promise.resolve(),
  status: (path) => attempt('read', path, () => statusOf(path)),
  list: (folder, from) => attempt('read', folder, () => listFolder(folder, from)),
  open: (path) => attempt('read', path, () => readableFile(path)),
  create: (path) => attempt('write', path, () => writableFile(path)),
  putIfAbsent: (path, bytes) => attempt('write', path, () => putIfAbsent(path, bytes)),
  put: (path, bytes) => attempt('write', path, () => publish(path, bytes, rename)),
  makeFolder: (path) => attempt('write', path, () => makeFolder(path)),
  rename: (from, to) => attempt('write', to, () => rename(from, to)),
  syncFolder: (path) => attempt('write', path, () => syncFolder(path)),
  touch: (path) => attempt('write', path, () => utimes(path, new Date(), new Date())),
  realPath: (path) => attempt('read', path, () => realPathOf(path)),
  removeEmptyFolder: (path) => attempt('write', path, () => removeEmptyFolder(path)),
  remove: (path) => attempt('write', path, () => rm(path, { recursive: true, force: true })),
};

function statusOf(path: string): FileStatus | undefined {
  let stats: Stats | undefined;
  try {
    stats = statSync(path, { throwIfNoEntry: false });
  } catch (thrown) {
    if (MISSING_CODES.has(codeOf(thrown))) return undefined;
    throw thrown;
  }
  // Opening a pipe or a device could block for ever.
  if (!stats?.isFile() && !stats?.isDirectory()) return undefined;
  return { path, isDirectory: stats.isDirectory(), size: stats.size, modified: stats.mtimeMs, changed: stats.ctimeMs };
}

async function listFolder(folder: string, from = ''): Promise<FileStatus[]> {
  const names = (await readdir(folder)).filter((name) => name >= from);
  return names.sort().flatMap((name) => statusOf(join(folder, name)) ?? []);
}

function readableFile(path: string): ReadableFile {
  const descriptor = openSync(path, 'r');
  return {
    read: (target, position) => attempt('read', path, () => readFully(descriptor, target, position)),
    close: () => attempt('read', path, () => closeSync(descriptor)),
  };
}

function readFully(descriptor: number, target: Uint8Array, position: number): number {
  let filled = 0;
  while (filled < target.length) {
    const count = readSync(descriptor, target, filled, target.length - filled, position + filled);
    if (count === 0) break;
    filled += count;
  }
  return filled;
}

function writableFile(path: string): WritableFile {
  makeFolder(dirname(path));
  const descriptor = openSync(path, 'w');
  let closing: Promise<void> | undefined;
  return {
    append: (bytes) =>
      attempt('write', path, () => {
        // The descriptor's number may be another file's by now.
        if (closing !== undefined) throw new Error('it has been closed');
        return writeAll(descriptor, bytes);
      }),
    close: () => {
      closing ??= attempt('write', path, () => syncAndClose(descriptor));
      return closing;
    },
  };
}

/** Unlike a rename, a link fails where its name is taken. */
async function putIfAbsent(path: string, bytes: Uint8Array): Promise<boolean> {
  try {
    await publish(path, bytes, link);
    return true;
  } catch (thrown) {
    if (codeOf(thrown) === 'EEXIST' && (thrown as NodeJS.ErrnoException).syscall === 'link') return false;
    throw thrown;
  }
}

/** Writes a file under a hidden name, and then gives it its own. */
async function publish(path: string, bytes: Uint8Array, name: typeof rename): Promise<void> {
  const draft = join(dirname(path), `.${basename(path)}.${randomUUID()}.tmp`);
  const file = writableFile(draft);
  try {
    await file.append(bytes).finally(() => file.close());
    await name(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
  await syncFolder(dirname(path));
}

function syncAndClose(descriptor: number): Promise<void> {
  return sync(descriptor).finally(() => closeSync(descriptor));
}

function makeFolder(path: string): void {
  mkdirSync(path, { recursive: true });
}

function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (thrown) {
    if (!MISSING_CODES.has(codeOf(thrown)) || dirname(path) === path) throw thrown;
    return join(realPathOf(dirname(path)), basename(path));
  }
}

async function removeEmptyFolder(path: string): Promise<boolean> {
  try {
    await rmdir(path);
    return true;
  } catch (thrown) {
    if (MISSING_CODES.has(codeOf(thrown)) || IN_USE_CODES.has(codeOf(thrown))) return false;
    throw thrown;
  }
}

async function syncFolder(path: string): Promise<void> {
  // Windows cannot open a folder, and needs no sync of it.
  if (process.platform === 'win32') return;
  await syncAndClose(openSync(path, 'r'));
}

async function attempt<T>(access: Access, path: string, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (thrown) {
    throw storageError(access, path, thrown);
  }
}

function storageError(access: Access, path: string, thrown: unknown): SqlError {
  const code = codeOf(thrown);
  if (FORBIDDEN_CODES.has(code))
    return new SqlError('PERMISSION_DENIED', `The system does not let us ${access} ${path}.`);
  if (access === 'read' && MISSING_CODES.has(code)) {
    return new SqlError('FAILED_READ_FILE.FILE_NOT_EXIST', `${path} is no longer there.`);
  }
  const systemReason = thrown instanceof Error ? thrown.message : String(thrown);
  const reason = code === 'ENOSPC' || code === 'EDQUOT' ? 'the disk is full' : systemReason;
  const errorClass = access === 'read' ? 'FAILED_READ_FILE.NO_HINT' : 'TASK_WRITE_FAILED';
  return new SqlError(errorClass, `Could not ${access} ${path}: ${reason}.`);
}

function codeOf(thrown: unknown): string {
  return (thrown as NodeJS.ErrnoException).code ?? '';
}
