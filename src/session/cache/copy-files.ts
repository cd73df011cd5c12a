import { closeSync, mkdirSync, openSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import type { CopyFileOutcome } from '../messages.ts';

/**
 * The temporary files of cached tables. The main thread opens them, so that they outlast any worker. They are unlinked
 * at once, so that none is left behind however the process ends.
 */
export class CopyFiles {
  private readonly descriptors = new Map<string, number>();

  open(owner: string, folder: string): CopyFileOutcome {
    const path = join(folder, `firesteel-cache-${owner}`);
    try {
      mkdirSync(folder, { recursive: true });
      const descriptor = openSync(path, 'wx+', 0o600);
      this.descriptors.set(owner, descriptor);
      unlinkSync(path);
      return { descriptor };
    } catch (thrown) {
      return { failure: (thrown as Error).message };
    }
  }

  /** No statement may still be using it: the descriptor's number will be another file's. */
  close(owner: string): void {
    const descriptor = this.descriptors.get(owner);
    this.descriptors.delete(owner);
    if (descriptor !== undefined) closeSync(descriptor);
  }

  closeAll(): void {
    for (const owner of this.descriptors.keys()) this.close(owner);
  }
}
