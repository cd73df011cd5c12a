import { DeleteObjectCommand, HeadObjectCommand, type HeadObjectOutput } from '@aws-sdk/client-s3';
import type { StopSignal } from '../storage.ts';
import type { Bucket, Request } from './bucket.ts';
import { httpStatusOf } from './failures.ts';

/** In an object's metadata: tells a writer whose reply was lost that the object is its own. */
export const WRITE_ID = 'firesteel-write';
/** In the metadata of a copy: the entity tag of its source, whose bytes it has. */
export const SOURCE_TAG = 'firesteel-source';

/** A key in a bucket, as one statement uses it. There need be no object yet. */
export class StoredObject {
  readonly url: string;
  readonly bucket: Bucket;
  /** As the SDK's commands take it. */
  readonly address: { readonly Bucket: string; readonly Key: string };
  private readonly isStopped: StopSignal;

  constructor(url: string, bucket: Bucket, key: string, isStopped: StopSignal) {
    this.url = url;
    this.bucket = bucket;
    this.address = { Bucket: bucket.name, Key: key };
    this.isStopped = isStopped;
  }

  /** For cleaning up after a cancel, and for writes whose outcome must be known. */
  unstoppable(): StoredObject {
    return new StoredObject(this.url, this.bucket, this.address.Key, () => false);
  }

  withKey(key: string): StoredObject {
    return new StoredObject(this.url, this.bucket, key, this.isStopped);
  }

  send<T>(request: Request<T>, isUnwanted: StopSignal = () => false): Promise<T> {
    return this.bucket.send(request, () => this.isStopped() || isUnwanted());
  }

  async head(): Promise<HeadObjectOutput | undefined> {
    try {
      return await this.send((client, options) => client.send(new HeadObjectCommand(this.address), options));
    } catch (thrown) {
      if (httpStatusOf(thrown) === 404) return undefined;
      throw thrown;
    }
  }

  async isFromWrite(writeId: string): Promise<boolean> {
    return (await this.head())?.Metadata?.[WRITE_ID] === writeId;
  }

  async delete(): Promise<void> {
    await this.send((client, options) => client.send(new DeleteObjectCommand(this.address), options));
  }
}
