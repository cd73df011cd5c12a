import { scratchFolder } from '../../test/support/built.ts';

/** A kind of storage that the checks of Delta tables run on. */
export interface Place {
  readonly name: string;
  /** An empty folder for the running test, which every engine that it starts afterwards can reach. */
  newFolder(): Promise<string>;
}

export const DISK: Place = { name: 'on disk', newFolder: async () => scratchFolder() };

export const PLACES: readonly Place[] = [DISK];
