import * as local from 'node:path';
import { SqlError } from '../errors/sql-error.ts';

// A location is a path on this machine, or the URL of an object or a prefix in S3. These functions stand in for those
// of node:path, which would take a URL for a relative path.

const OBJECT_URL = /^(s3a?):\/\/([^/]*)(.*)$/is;
const BUCKET_NAME = /^[a-z\d][\w.-]{1,254}$/i;

export interface ObjectName {
  readonly bucket: string;
  /** With no slash at either end, and no `.` or `..` among its steps. Empty for the bucket itself. */
  readonly key: string;
}

export function isObjectUrl(location: string): boolean {
  return OBJECT_URL.test(location);
}

export function objectNameOf(url: string): ObjectName {
  const [, , bucket = '', path = ''] = OBJECT_URL.exec(url) ?? [];
  if (!BUCKET_NAME.test(bucket)) {
    // The text is left out, since it may be a key and its secret.
    throw new SqlError('INVALID_ARGUMENT', 'An S3 location must start with the name of a bucket.', {
      hint: 'Write s3://bucket/prefix. Endpoints and credentials are settings of the server.',
    });
  }
  return { bucket, key: local.posix.resolve('/', path).slice(1) };
}

/** The one spelling of a URL that `s3://` and `s3a://` share. A local path stays as it is. */
export function canonical(location: string): string {
  return isObjectUrl(location) ? resolve(location).replace(/^s3a:/, 's3:') : location;
}

/** An absolute location, with no `..` in it and no slash at its end. `..` never leads out of a bucket. */
export function resolve(base: string, path = ''): string {
  if (isObjectUrl(path)) return join(path);
  return isObjectUrl(base) && !local.isAbsolute(path) ? join(base, path) : local.resolve(base, path);
}

export function join(folder: string, ...steps: string[]): string {
  if (!isObjectUrl(folder)) return local.join(folder, ...steps);
  const scheme = folder.slice(0, folder.indexOf(':')).toLowerCase();
  const { bucket, key } = objectNameOf([folder, ...steps].join('/'));
  return key === '' ? `${scheme}://${bucket}` : `${scheme}://${bucket}/${key}`;
}

/** A bucket is its own parent, as the root of a disk is. */
export function dirname(location: string): string {
  return isObjectUrl(location) ? join(location, '..') : local.dirname(location);
}

/** The location itself where no steps lead to it, as from one bucket to another. */
export function relative(folder: string, location: string): string {
  if (!isObjectUrl(folder) && !isObjectUrl(location)) return local.relative(folder, location);
  if (!isObjectUrl(folder) || !isObjectUrl(location)) return location;
  const [from, to] = [objectNameOf(folder), objectNameOf(location)];
  return from.bucket === to.bucket ? local.posix.relative(`/${from.key}`, `/${to.key}`) : location;
}

/** True for the folder itself, too. */
export function isInside(location: string, folder: string): boolean {
  const steps = relative(folder, location);
  return !/^\.\.(?:$|\/)/.test(steps.replace(local.sep, '/')) && !local.isAbsolute(steps) && !isObjectUrl(steps);
}
