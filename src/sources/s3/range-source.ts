import type { Readable } from 'node:stream';
import { GetObjectCommand, type GetObjectOutput } from '@aws-sdk/client-s3';
import type { ByteRange, FileVersion, StopSignal } from '../storage.ts';
import { describeFailure, httpStatusOf, replaced, storeFailure } from './failures.ts';
import { bareTag } from './listing.ts';
import type { RangeSource } from './planned-file.ts';
import { SOURCE_TAG, type StoredObject } from './stored-object.ts';

const RANGE_NOT_SATISFIABLE = 416;

/** Fetches ranges of one version of an object: the one given, or else the first that it meets. */
export class ObjectRanges implements RangeSource {
  size: number | undefined;
  private readonly object: StoredObject;
  private tag: string | undefined;

  constructor(object: StoredObject, version?: FileVersion) {
    this.object = object;
    this.size = version?.size;
    this.tag = version?.tag;
  }

  async fetch(range: ByteRange, isUnwanted: StopSignal): Promise<Uint8Array> {
    const { object } = this;
    const input = { ...object.address, Range: `bytes=${range.start}-${range.end - 1}` };
    try {
      return await object.send(async (client, options) => {
        const reply = await client.send(new GetObjectCommand(input), options);
        const body = reply.Body as Readable;
        try {
          return await readBody(body, this.checkedLength(reply, range), object.bucket.settings.timeoutMs);
        } finally {
          body.destroy();
        }
      }, isUnwanted);
    } catch (thrown) {
      if (httpStatusOf(thrown) !== RANGE_NOT_SATISFIABLE) throw describeFailure('read', object.url, thrown);
      if (range.start < (this.size ?? 0)) throw replaced(object.url);
      return new Uint8Array(0);
    }
  }

  /** The reply is judged here, since a store may pass over an If-Match. */
  private checkedLength(reply: GetObjectOutput, { start, end }: ByteRange): number {
    const { url } = this.object;
    const whole = `bytes 0-/${reply.ContentLength}`;
    const [, first, size] = (/^bytes (\d+)-\d*\/(\d+)$/.exec(reply.ContentRange ?? whole) ?? []).map(Number);
    const tag = bareTag(reply.ETag);
    this.tag ??= tag;
    this.size ??= size;
    if (size !== this.size || (tag !== this.tag && reply.Metadata?.[SOURCE_TAG] !== this.tag)) throw replaced(url);
    const length = Math.min(end, size) - start;
    if (first !== start || (reply.ContentLength ?? length) !== length) {
      throw storeFailure('read', url, 'the store did not send the range of bytes that was asked for');
    }
    return length;
  }
}

async function readBody(body: Readable, length: number, timeoutMs: number): Promise<Uint8Array> {
  const bytes = Buffer.allocUnsafe(length);
  const silence = setTimeout(() => body.destroy(socketError('ETIMEDOUT')), timeoutMs);
  let filled = 0;
  try {
    for await (const chunk of body) {
      filled += (chunk as Buffer).copy(bytes, filled);
      silence.refresh();
    }
  } finally {
    clearTimeout(silence);
  }
  if (filled < length) throw socketError('ECONNRESET');
  return bytes;
}

function socketError(code: string): Error {
  return Object.assign(new Error('The reply broke off.'), { code });
}
