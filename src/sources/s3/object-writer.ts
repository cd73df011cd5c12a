import type { WritableFile } from '../storage.ts';
import { describeFailure, storeFailure } from './failures.ts';
import { MultipartUpload } from './multipart.ts';
import { put } from './put.ts';
import type { StoredObject } from './stored-object.ts';

const PARTS_AT_ONCE = 3;

/** Sends a small file in one request, and a large one in parts while it is still being written. */
export class ObjectWriter implements WritableFile {
  private readonly object: StoredObject;
  /** The last parts, oldest first. None rejects: a failure is kept in `failure`. */
  private readonly sending: Promise<void>[] = [];
  private unsent = Buffer.alloc(0);
  private unsentLength = 0;
  private partCount = 0;
  private upload: MultipartUpload | undefined;
  private failure: unknown;
  private closing: Promise<void> | undefined;

  constructor(object: StoredObject) {
    this.object = object;
  }

  append(bytes: Uint8Array): Promise<void> {
    return this.abortingOnFailure(async () => {
      if (this.closing !== undefined) throw storeFailure('write', this.object.url, 'it has been closed');
      // Some stores want all parts but the last to have one size.
      const { partBytes } = this.object.bucket.settings;
      for (let taken = 0; taken < bytes.length; ) {
        if (this.unsentLength === partBytes) await this.sendPart();
        const slice = bytes.subarray(taken, taken + partBytes - this.unsentLength);
        this.keep(slice, partBytes);
        taken += slice.length;
      }
    });
  }

  close(): Promise<void> {
    this.closing ??= this.abortingOnFailure(async () => {
      if (this.upload === undefined) return put(this.object, this.takeUnsent());
      await this.sendPart();
      await Promise.all(this.sending);
      this.checkSound();
      await this.upload.complete();
      this.upload = undefined;
    });
    return this.closing;
  }

  private keep(bytes: Uint8Array, partBytes: number): void {
    const length = this.unsentLength + bytes.length;
    if (length > this.unsent.length) {
      const larger = Buffer.allocUnsafe(this.partCount > 0 ? partBytes : Math.min(2 * length, partBytes));
      this.unsent.copy(larger, 0, 0, this.unsentLength);
      this.unsent = larger;
    }
    this.unsent.set(bytes, this.unsentLength);
    this.unsentLength = length;
  }

  private takeUnsent(): Uint8Array {
    const bytes = this.unsent.subarray(0, this.unsentLength);
    this.unsent = Buffer.alloc(0);
    this.unsentLength = 0;
    return bytes;
  }

  private async sendPart(): Promise<void> {
    this.upload ??= await MultipartUpload.start(this.object);
    if (this.sending.length === PARTS_AT_ONCE) await this.sending.shift();
    this.checkSound();
    const sent = this.upload.sendPart(++this.partCount, this.takeUnsent()).catch((thrown: unknown) => {
      this.failure ??= thrown;
    });
    this.sending.push(sent);
  }

  private checkSound(): void {
    if (this.failure !== undefined) throw this.failure;
  }

  /** The parts of an upload that is neither completed nor aborted are stored, and billed, for ever. */
  private async abortingOnFailure(action: () => Promise<void>): Promise<void> {
    try {
      this.checkSound();
      await action();
    } catch (thrown) {
      this.failure ??= thrown;
      const { upload } = this;
      this.upload = undefined;
      await Promise.all(this.sending);
      await upload?.abort();
      throw describeFailure('write', this.object.url, this.failure);
    }
  }
}
