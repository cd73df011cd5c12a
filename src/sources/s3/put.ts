import { createHash, randomUUID } from 'node:crypto';
import { posix } from 'node:path';
import { PutObjectCommand, type PutObjectRequest } from '@aws-sdk/client-s3';
import { notImplemented } from '../../errors/sql-error.ts';
import { httpStatusOf } from './failures.ts';
import { type StoredObject, WRITE_ID } from './stored-object.ts';

const PRECONDITION_FAILED = 412;
const NOT_IMPLEMENTED = 501;

/** With a checksum, by which the store refuses bytes that were damaged on their way. */
export function bodyOf(bytes: Uint8Array): { Body: Uint8Array; ContentMD5: string } {
  return { Body: bytes, ContentMD5: createHash('md5').update(bytes).digest('base64') };
}

export async function put(
  object: StoredObject,
  bytes: Uint8Array,
  terms: Partial<PutObjectRequest> = {},
): Promise<void> {
  const input = { ...terms, ...object.address, ...bodyOf(bytes) };
  await object.send((client, options) => client.send(new PutObjectCommand(input), options));
}

export async function putIfAbsent(object: StoredObject, bytes: Uint8Array): Promise<boolean> {
  if (!object.bucket.honoursConditions) await checkConditions(object);
  const writeId = randomUUID();
  // Where the reply to a put is lost, its retry is refused because of the very object that it made.
  return (await putUnlessTaken(object, bytes, writeId)) || object.isFromWrite(writeId);
}

async function putUnlessTaken(object: StoredObject, bytes: Uint8Array, writeId: string): Promise<boolean> {
  try {
    await put(object, bytes, { IfNoneMatch: '*', Metadata: { [WRITE_ID]: writeId } });
    return true;
  } catch (thrown) {
    if (httpStatusOf(thrown) === PRECONDITION_FAILED) return false;
    throw httpStatusOf(thrown) === NOT_IMPLEMENTED ? noConditions(object) : thrown;
  }
}

/** Some stores pass over the condition in silence, and would let one commit replace another. */
async function checkConditions(object: StoredObject): Promise<void> {
  const id = randomUUID();
  const probe = object.withKey(posix.join(posix.dirname(object.address.Key), `.${id}.tmp`));
  const content = Buffer.from(id);
  try {
    await putUnlessTaken(probe, content, id);
    if (await putUnlessTaken(probe, content, id)) throw noConditions(object);
    object.bucket.honoursConditions = true;
  } finally {
    // A writer that only appends needs no right to delete, and readers pass over hidden names.
    await probe.delete().catch(() => {});
  }
}

function noConditions({ url }: StoredObject): Error {
  return notImplemented(`committing ${url} to a store that has no conditional writes`, {
    hint: 'Without If-None-Match, two writers could overwrite the commits of each other.',
  });
}
