import { SqlError } from '../errors/sql-error.ts';
import { booleanOption } from '../functions/options/format-options.ts';
import { booleanSetting } from '../types/environment.ts';
import type { FormatContext } from './format.ts';
import { StoreFailure, UnfitFile } from './read-errors.ts';

const IGNORING_OPTIONS = new Map([
  ['FAILED_READ_FILE.FILE_NOT_EXIST', 'ignoreMissingFiles'],
  ['FAILED_READ_FILE.NO_HINT', 'ignoreCorruptFiles'],
  ['FAILED_READ_FILE.CANNOT_READ_FILE_FOOTER', 'ignoreCorruptFiles'],
]);

/** Throws a failure to read a file again, unless an option or a setting says to pass over such files. */
export function throwUnlessIgnored(thrown: unknown, { options, env }: FormatContext): void {
  const isOfFile = thrown instanceof SqlError && !(thrown instanceof UnfitFile || thrown instanceof StoreFailure);
  const name = isOfFile ? IGNORING_OPTIONS.get(thrown.errorClass) : undefined;
  if (name === undefined || !booleanOption(options, name, booleanSetting(env, `spark.sql.files.${name}`, false)))
    throw thrown;
}

/** Gives nothing for a failure that is ignored. */
export async function unlessIgnored<T>(attempt: Promise<T>, context: FormatContext): Promise<T | undefined> {
  try {
    return await attempt;
  } catch (thrown) {
    throwUnlessIgnored(thrown, context);
    return undefined;
  }
}
