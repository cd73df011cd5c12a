import {
  type _Object,
  ListObjectsV2Command,
  type ListObjectsV2Output,
  type ListObjectsV2Request,
} from '@aws-sdk/client-s3';
import type { FileStatus } from '../storage.ts';
import { httpStatusOf, storeFailure } from './failures.ts';
import type { StoredObject } from './stored-object.ts';

/** No path can name the first three. The last is how Amazon EMR marks a folder. */
const NO_ENTRY = /^\.{0,2}$|_\$folder\$$/;

type Query = Omit<ListObjectsV2Request, 'Bucket' | 'Prefix'>;

/** A folder is there while some key starts with its name. */
export async function statusOf(object: StoredObject): Promise<FileStatus | undefined> {
  const isBucket = object.address.Key === '';
  try {
    const head = isBucket ? undefined : await object.head();
    if (head) return fileStatus(object.url, { ...head, Size: head.ContentLength });
  } catch (thrown) {
    // A policy for `prefix/*` does not cover the key `prefix`.
    if (httpStatusOf(thrown) === 403 && (await hasKeysUnder(object))) return folderStatus(object.url);
    throw thrown;
  }
  return (await hasKeysUnder(object)) ? folderStatus(object.url) : undefined;
}

export async function listFolder(folder: StoredObject, from = ''): Promise<FileStatus[]> {
  const prefix = prefixOf(folder);
  // The store leaves out the very key that it is given.
  const StartAfter = from.length > 1 ? prefix + from.slice(0, -1) : undefined;
  const entries: FileStatus[] = [];
  for await (const { Contents = [], CommonPrefixes = [] } of pages(folder, { Delimiter: '/', StartAfter })) {
    for (const object of Contents) {
      const name = (object.Key ?? '').slice(prefix.length);
      if (!NO_ENTRY.test(name)) entries.push(fileStatus(`${folder.url}/${name}`, object));
    }
    for (const { Prefix = '' } of CommonPrefixes) {
      const name = Prefix.slice(prefix.length, -1);
      if (!NO_ENTRY.test(name)) entries.push(folderStatus(`${folder.url}/${name}`));
    }
  }
  return entries.sort((left, right) => (left.path < right.path ? -1 : 1));
}

/** At any depth, a page at a time. */
export async function* keysUnder(folder: StoredObject): AsyncIterable<string[]> {
  for await (const { Contents = [] } of pages(folder, {})) yield Contents.flatMap(({ Key }) => Key ?? []);
}

async function hasKeysUnder(folder: StoredObject): Promise<boolean> {
  try {
    for await (const { Contents = [] } of pages(folder, { MaxKeys: 1 })) if (Contents.length > 0) return true;
    // An empty bucket is a folder all the same.
    return folder.address.Key === '';
  } catch (thrown) {
    if (httpStatusOf(thrown) === 404) return false;
    throw thrown;
  }
}

async function* pages(folder: StoredObject, query: Query): AsyncIterable<ListObjectsV2Output> {
  const input = { ...query, Bucket: folder.address.Bucket, Prefix: prefixOf(folder) };
  for (let ContinuationToken: string | undefined; ; ) {
    const page = await folder.send((client, options) =>
      client.send(new ListObjectsV2Command({ ...input, ContinuationToken }), options),
    );
    // To take either for the end would lose files in silence.
    if (page.IsTruncated === undefined || (page.IsTruncated && !page.NextContinuationToken)) {
      throw storeFailure('read', folder.url, 'the store did not answer with a whole listing');
    }
    yield page;
    if (!page.IsTruncated) return;
    ContinuationToken = page.NextContinuationToken;
  }
}

function prefixOf({ address: { Key } }: StoredObject): string {
  return Key === '' ? '' : `${Key}/`;
}

function fileStatus(
  path: string,
  { Size, LastModified, ETag }: Pick<_Object, 'Size' | 'LastModified' | 'ETag'>,
): FileStatus {
  // A listing may have milliseconds, which a header never has, and the two must agree.
  const modified = Math.floor((LastModified?.getTime() ?? 0) / 1000) * 1000;
  return { path, isDirectory: false, size: Size ?? 0, modified, tag: bareTag(ETag) };
}

function folderStatus(path: string): FileStatus {
  return { path, isDirectory: true, size: 0, modified: 0 };
}

/** Some stores quote an entity tag in headers, and not in listings. */
export function bareTag(entityTag: string | undefined): string | undefined {
  return entityTag?.replaceAll('"', '');
}
