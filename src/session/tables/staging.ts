import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { checkWritable, isInside, STAGING_FOLDER } from '../../catalog/paths.ts';
import type { StatementContext } from '../statement/statement-context.ts';

/** Lends a folder for the files of one write to `location`, on the same file system, and removes what is left in it. */
export async function withStaging<T>(
  location: string,
  { host }: StatementContext,
  write: (staging: string) => Promise<T>,
): Promise<T> {
  const { options, storage } = host;
  checkWritable(location, options);
  const staging = join(
    isInside(location, options.warehouse) ? options.warehouse : location,
    STAGING_FOLDER,
    randomUUID(),
  );
  try {
    return await write(staging);
  } finally {
    await storage.remove(staging);
  }
}
