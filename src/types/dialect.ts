import type { Environment, Settings } from './environment.ts';

export type Dialect = 'spark' | 'postgres';

export const DIALECT_SETTING = 'firesteel.dialect';
export const STANDARD_STRINGS_SETTING = 'standard_conforming_strings';

export function chosenDialect(settings: Settings): Dialect | 'auto' {
  const choice = settings[DIALECT_SETTING];
  return choice === 'spark' || choice === 'postgres' ? choice : 'auto';
}

/** Unless it was set, it follows the dialect. Drivers quote values by it, so both grammars obey it. */
export function standardStrings(settings: Settings): string {
  return settings[STANDARD_STRINGS_SETTING] ?? (chosenDialect(settings) === 'postgres' ? 'on' : 'off');
}

export function hasBackslashEscapes(settings: Settings): boolean {
  return standardStrings(settings) === 'off';
}

/** For a statement that is read as Postgres: Spark's settings say what Postgres does, and backslashes keep their rule. */
export function postgresEnvironment(env: Environment): Environment {
  const settings = {
    ...env.settings,
    [DIALECT_SETTING]: 'postgres',
    [STANDARD_STRINGS_SETTING]: standardStrings(env.settings),
    'spark.sql.ansi.enabled': 'true',
    'spark.sql.timeType.enabled': 'true',
    'spark.sql.groupByOrdinal': 'true',
    'spark.sql.orderByOrdinal': 'true',
    'spark.sql.lateralColumnAlias.enableImplicitResolution': 'false',
  };
  return { ...env, ansi: true, settings };
}
