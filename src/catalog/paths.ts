import { notImplemented, SqlError } from '../errors/sql-error.ts';
import { isObjectUrl, resolve } from '../sources/locations.ts';

/** The folders that the server was given. All are absolute. */
export interface Folders {
  readonly folders: readonly string[];
  readonly warehouse: string;
  readonly writableFolders: readonly string[];
}

/** Makes an absolute path of one written in SQL, which may be a `file:` URI or a URL in S3. */
export function resolvePath(text: string, base: string): string {
  if (text === '') throw new SqlError('INVALID_EMPTY_LOCATION', 'A location cannot be empty.');
  const path = text.replace(/^file:(\/\/(?=\/))?/i, '');
  const scheme = /^([a-z][a-z\d+.-]+):\/\//i.exec(path);
  if (scheme !== null && !isObjectUrl(path)) throw notImplemented(`locations that start with ${scheme[0]}`);
  return resolve(base, path);
}

/** What a relative path of data files is relative to. */
export function dataFolder({ folders }: Folders): string {
  return folders[0] ?? process.cwd();
}

export function locationUri(path: string): string {
  return isObjectUrl(path) ? path : `file:${path}`;
}

/** Files are written under a folder of this name, which readers skip, and moved out of it by a commit. */
export const STAGING_FOLDER = '_temporary';

/** In the warehouse. No table or database can have this name. */
export const CATALOG_FOLDER = '_firesteel-catalog';
