import { checkMayWrite } from '../statement/role-check.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { openStaging, removeStaging } from '../warehouse/staging-folders.ts';
import { checkWritable } from '../warehouse/writable.ts';

/** Lends a folder for the files of one write to `location`, on the same file system, and removes what is left in it. */
export async function withStaging<T>(
  location: string,
  { host, session, storage }: StatementContext,
  write: (staging: string) => Promise<T>,
): Promise<T> {
  const { options, unconfinedStorage } = host;
  checkMayWrite(session);
  await storage.checkReadable(location);
  await checkWritable([location], options, unconfinedStorage);
  await host.takeLock();
  const staging = await openStaging(location, options.warehouse, unconfinedStorage);
  try {
    return await write(staging);
  } finally {
    // The outcome of the write is what counts, and the next holder of the lock removes what stays.
    await removeStaging(staging, options.warehouse, unconfinedStorage).catch(() => {});
  }
}
