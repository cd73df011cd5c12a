import { type FormatOptions, invalidOption, textOption } from '../../functions/options/format-options.ts';
import { zoneOf } from '../../functions/options/scalar-text.ts';
import { modificationTime } from '../../plan/file-facts.ts';
import type { DataFile } from '../../plan/file-set.ts';
import { parseTimestamp } from '../../types/datetime/index.ts';
import type { Environment } from '../../types/environment.ts';
import type { Exact } from '../../types/exact.ts';

/** Whether a file passes the options `modifiedAfter` and `modifiedBefore`. */
export function modifiedFilter(
  options: FormatOptions,
  env: Environment,
): (file: Pick<DataFile, 'modified'>) => boolean {
  const after = instantOption(options, 'modifiedAfter', env) ?? Number.NEGATIVE_INFINITY;
  const before = instantOption(options, 'modifiedBefore', env) ?? Number.POSITIVE_INFINITY;
  return (file) => modificationTime(file) > after && modificationTime(file) < before;
}

function instantOption(options: FormatOptions, name: string, env: Environment): Exact | undefined {
  const text = textOption(options, name);
  if (text === undefined) return undefined;
  const instant = parseTimestamp(text, zoneOf(options, env));
  if (instant === undefined) throw invalidOption(name, 'a timestamp such as 2026-01-31T08:00:00');
  return instant;
}
