import type { DataFile } from '../plan/file-set.ts';
import { StoreFailure } from './read-errors.ts';

const SAMPLED_FILES = 8;

export interface FileSample<T> {
  readonly readable: readonly DataFile[];
  /** One for each readable file. */
  readonly loaded: readonly T[];
  /** How many times larger all the files are than these. 0 if none could be read. */
  readonly scale: number;
}

/** Loads something from a few files, evenly spread, to estimate from. */
export async function sampleFiles<T>(
  files: readonly DataFile[],
  load: (file: DataFile) => Promise<T>,
): Promise<FileSample<T>> {
  const stride = Math.ceil(files.length / SAMPLED_FILES);
  const sample = files.filter((_, index) => index % stride === 0);
  // A damaged file fails the queries that read it, and need not fail those that prune it away.
  const outcomes = await Promise.allSettled(sample.map(load));
  for (const outcome of outcomes) {
    if (outcome.status === 'rejected' && outcome.reason instanceof StoreFailure) throw outcome.reason;
  }
  const readable = sample.filter((_, index) => outcomes[index].status === 'fulfilled');
  const loaded = outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? [outcome.value] : []));
  return { readable, loaded, scale: readable.length === 0 ? 0 : totalSize(files) / totalSize(readable) };
}

function totalSize(files: readonly DataFile[]): number {
  return files.reduce((total, file) => total + file.size, 0);
}
