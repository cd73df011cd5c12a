import { CopyObjectCommand } from '@aws-sdk/client-s3';
import { mapInParallel } from '../in-parallel.ts';
import { storeFailure } from './failures.ts';
import { bareTag } from './listing.ts';
import { type CopiedRange, MultipartUpload, type ObjectTraits } from './multipart.ts';
import { cut } from './planned-file.ts';
import { SOURCE_TAG, type StoredObject } from './stored-object.ts';

/** Parts are copied in parallel, and one request can copy no more than 5 GB. */
const UPLOAD_PARTS_PER_COPY = 4;
const MAX_PARTS = 10_000;

/** S3 cannot rename. The store copies the object, and for a moment it has both names. */
export async function move(from: StoredObject, to: StoredObject): Promise<void> {
  const head = await from.head();
  if (head === undefined) throw storeFailure('write', to.url, `${from.url} is no longer there`);
  const { ETag, ContentLength: size = 0, ContentType, ContentEncoding, Metadata } = head;
  const steps = [from.address.Bucket, ...from.address.Key.split('/')];
  const source = { CopySource: steps.map(encodeURIComponent).join('/'), CopySourceIfMatch: ETag };
  const traits = { ContentType, ContentEncoding, Metadata: { ...Metadata, [SOURCE_TAG]: bareTag(ETag) ?? '' } };
  const partBytes = Math.max(UPLOAD_PARTS_PER_COPY * to.bucket.settings.partBytes, Math.ceil(size / MAX_PARTS));
  if (size > partBytes) {
    const ranges = cut({ start: 0, end: size }, partBytes);
    const parts = ranges.map(({ start, end }) => ({ ...source, CopySourceRange: `bytes=${start}-${end - 1}` }));
    await copyInParts(parts, to, traits);
  } else {
    const input = { ...to.address, ...source, ...traits, MetadataDirective: 'REPLACE' as const };
    await to.send((client, options) => client.send(new CopyObjectCommand(input), options));
  }
  await from.delete();
}

async function copyInParts(parts: readonly CopiedRange[], to: StoredObject, traits: ObjectTraits): Promise<void> {
  const upload = await MultipartUpload.start(to, traits);
  try {
    await mapInParallel([...parts.entries()], ([index, part]) => upload.copyPart(index + 1, part));
    await upload.complete();
  } catch (thrown) {
    await upload.abort();
    throw thrown;
  }
}
