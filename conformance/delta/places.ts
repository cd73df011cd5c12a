import { onTestFinished } from 'vitest';
import { scratchFolder } from '../../test/support/built.ts';
import { startMoto, TestBucket } from '../s3/store.ts';

/** A kind of storage that the checks of Delta tables run on. */
export interface Place {
  readonly name: string;
  /** An empty folder for the running test, which every engine that it starts afterwards can reach. */
  newFolder(): Promise<string>;
}

export const DISK: Place = { name: 'on disk', newFolder: async () => scratchFolder() };

/** Spark cannot reach it, since PySpark comes without Hadoop's connector for S3. */
export const S3: Place = {
  name: 'on S3',
  async newFolder() {
    const moto = await startMoto();
    onTestFinished(moto.stop);
    return (await TestBucket.create(moto)).url;
  },
};

export const PLACES: readonly Place[] = [DISK];
