import { DEFAULT_DATABASE } from '../../catalog/catalog.ts';
import type { SessionState } from '../../catalog/session-state.ts';
import { quotePostgresName } from '../../functions/postgres/catalog/identifiers.ts';
import { settingValue } from './registry.ts';

export const SEARCH_PATH_SETTING = 'search_path';

/** Spark looks names up in one database: the first in the path that exists. */
export function databaseOnPath(
  path: string | undefined,
  { databases }: { readonly databases: Pick<ReadonlySet<string>, 'has'> },
): string {
  const names = (path ?? '').split(',').map((name) => name.replace(/['"\s]/g, '').toLowerCase());
  return names.find((name) => databases.has(name)) ?? DEFAULT_DATABASE;
}

/** A setting's value. The search path is the current database, however that was chosen. */
export function sessionSetting(key: string, { settings, database }: SessionState): string | undefined {
  return key === SEARCH_PATH_SETTING ? quotePostgresName(database) : settingValue(key, settings);
}
