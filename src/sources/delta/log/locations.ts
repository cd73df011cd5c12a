import { posix } from 'node:path';
import type { FileAction } from './actions.ts';

// A table's root may be a URL, which the functions of node:path would mangle.

export const LOG_FOLDER = '_delta_log';
export const CHANGES_FOLDER = '_change_data';

const PLAIN_PATH = /^(?:\w[\w=.-]*\/)*\w[\w=.-]*$/;
const ABSOLUTE_URI = /^(?:\/|[a-z][a-z\d+.-]*:\/)/i;

export function logPath(root: string, name?: string): string {
  return name === undefined ? `${root}/${LOG_FOLDER}` : `${root}/${LOG_FOLDER}/${name}`;
}

export function versionPrefix(version: number): string {
  return String(version).padStart(20, '0');
}

export function commitPath(root: string, version: number): string {
  return logPath(root, `${versionPrefix(version)}.json`);
}

/** The storage's path for one that a log holds. */
export function resolveUri(folder: string, uri: string): string {
  if (PLAIN_PATH.test(uri)) return `${folder}/${uri}`;
  // Some writers leave a percent sign as it is.
  const path = uri.replace(/(?:%[\da-f]{2})+/gi, (escapes) =>
    Buffer.from(escapes.replaceAll('%', ''), 'hex').toString(),
  );
  if (!ABSOLUTE_URI.test(uri)) return `${folder}/${posix.normalize(path)}`;
  const local = path.replace(/^file:/i, '');
  return local.startsWith('/') ? posix.normalize(local) : path;
}

/** The form in which a log holds a path that is relative to its table. */
export function relativeUri(path: string): string {
  return encodeURI(path).replace(/[?#:]/g, encodeURIComponent);
}

/** A file is another one to the log once other rows of it are deleted. */
export function fileKey(root: string, { path, deletionVector: vector }: FileAction): string {
  const resolved = resolveUri(root, path);
  return vector ? `${resolved}\0${vector.storageType}${vector.pathOrInlineDv}@${vector.offset ?? ''}` : resolved;
}
