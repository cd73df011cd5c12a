import type { FileSet } from '../plan/file-set.ts';

/** All that is learned from the contents of some files. Plain data. */
export type Description = Omit<FileSet, 'env'>;

/** Keeps descriptions, under keys that change whenever the files do. */
export interface DescriptionCache {
  get(key: string, describe: () => Promise<Description>): Promise<Description>;
}

export const REMEMBERED_DESCRIPTIONS = 256;
