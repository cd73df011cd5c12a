import { randomUUID } from 'node:crypto';
import {
  AbortMultipartUploadCommand,
  type CompletedPart,
  CompleteMultipartUploadCommand,
  CreateMultipartUploadCommand,
  type CreateMultipartUploadRequest,
  UploadPartCommand,
  UploadPartCopyCommand,
  type UploadPartCopyRequest,
} from '@aws-sdk/client-s3';
import { httpStatusOf } from './failures.ts';
import { bodyOf } from './put.ts';
import { type StoredObject, WRITE_ID } from './stored-object.ts';

export type ObjectTraits = Pick<CreateMultipartUploadRequest, 'Metadata' | 'ContentType' | 'ContentEncoding'>;
export type CopiedRange = Pick<UploadPartCopyRequest, 'CopySource' | 'CopySourceIfMatch' | 'CopySourceRange'>;

/** An object that is sent in parts, which are numbered from 1. It appears only when it is complete. */
export class MultipartUpload {
  private readonly object: StoredObject;
  private readonly address: StoredObject['address'] & { readonly UploadId: string | undefined };
  private readonly writeId: string;
  private readonly parts: CompletedPart[] = [];

  private constructor(object: StoredObject, UploadId: string | undefined, writeId: string) {
    this.object = object;
    this.address = { ...object.address, UploadId };
    this.writeId = writeId;
  }

  static async start(object: StoredObject, traits: ObjectTraits = {}): Promise<MultipartUpload> {
    const writeId = randomUUID();
    const input = { ...object.address, ...traits, Metadata: { ...traits.Metadata, [WRITE_ID]: writeId } };
    // Without the reply, the upload could not be aborted.
    const { UploadId } = await object
      .unstoppable()
      .send((client, options) => client.send(new CreateMultipartUploadCommand(input), options));
    return new MultipartUpload(object, UploadId, writeId);
  }

  async sendPart(PartNumber: number, bytes: Uint8Array): Promise<void> {
    const input = { ...this.address, PartNumber, ...bodyOf(bytes) };
    const { ETag } = await this.object.send((client, options) => client.send(new UploadPartCommand(input), options));
    this.parts[PartNumber - 1] = { PartNumber, ETag };
  }

  async copyPart(PartNumber: number, range: CopiedRange): Promise<void> {
    const input = { ...this.address, PartNumber, ...range };
    const reply = await this.object.send((client, options) => client.send(new UploadPartCopyCommand(input), options));
    this.parts[PartNumber - 1] = { PartNumber, ETag: reply.CopyPartResult?.ETag };
  }

  async complete(): Promise<void> {
    const object = this.object.unstoppable();
    const input = { ...this.address, MultipartUpload: { Parts: this.parts } };
    try {
      await object.send((client, options) => client.send(new CompleteMultipartUploadCommand(input), options));
    } catch (thrown) {
      // After a lost reply, the retry may find the upload gone.
      if (httpStatusOf(thrown) !== 404 || !(await object.isFromWrite(this.writeId))) throw thrown;
    }
  }

  /** The failure that led here is the one to report. */
  async abort(): Promise<void> {
    await this.object
      .unstoppable()
      .send((client, options) => client.send(new AbortMultipartUploadCommand(this.address), options))
      .catch(() => {});
  }
}
