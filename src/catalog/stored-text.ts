import { chosenDialect } from '../types/dialect.ts';
import { booleanSetting, type Environment, type Settings } from '../types/environment.ts';
import type { StoredText } from './entries.ts';
import type { Usage } from './usage.ts';

export const ANSI_SETTING = 'spark.sql.ansi.enabled';
export const TIME_ZONE_SETTING = 'spark.sql.session.timeZone';

/** Settings about how a query runs or prints, and not what it means. Stored text takes them from whoever uses it. */
const UNCAPTURED =
  /^(firesteel\.(?!defaultCollation|dialect)|spark\.hadoop\.|spark\.sql\.(optimizer|codegen|execution|shuffle|adaptive|view|warehouse)\.)/;

export function isCaseSensitive(settings: Settings): boolean {
  return booleanSetting({ settings }, 'spark.sql.caseSensitive', false);
}

export function environmentUnder(
  settings: Settings,
  moment: Pick<Environment, 'now' | 'user' | 'database'>,
): Environment {
  return {
    ansi: booleanSetting({ settings }, ANSI_SETTING, true),
    timeZone: settings[TIME_ZONE_SETTING],
    caseSensitive: isCaseSensitive(settings),
    settings,
    now: moment.now,
    user: moment.user,
    database: moment.database,
  };
}

export function storeText(text: string, env: Environment, usage: Usage): StoredText {
  const captured = Object.entries(env.settings).filter(([key]) => !UNCAPTURED.test(key));
  const settings = { ...Object.fromEntries(captured), [ANSI_SETTING]: String(env.ansi) };
  const dialect = chosenDialect(env.settings) === 'postgres' ? 'postgres' : 'spark';
  return { text, dialect, database: env.database, settings, temporaryNames: usage.temporaryNames() };
}

/** The environment of stored text, inside a statement that has `outer`. */
export function storedEnvironment(stored: StoredText, outer: Environment): Environment {
  const inherited = Object.entries(outer.settings).filter(([key]) => UNCAPTURED.test(key));
  return environmentUnder({ ...Object.fromEntries(inherited), ...stored.settings }, outer);
}
