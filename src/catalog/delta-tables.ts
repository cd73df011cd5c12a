import type { RelationEntry } from './entries.ts';
import { findFormat } from './providers.ts';

export const DELTA = 'delta';

/** The folder of the Delta table that an entry stands for, if it does. Its log, not the entry, says what it holds. */
export function deltaRootOf(entry: RelationEntry): string | undefined {
  if (entry.kind === 'table') return findFormat(entry.provider) === DELTA ? entry.location : undefined;
  if (entry.kind === 'served') return entry.format === DELTA ? entry.path : undefined;
  return entry.kind === 'source' && entry.format === DELTA ? entry.paths.at(0) : undefined;
}
