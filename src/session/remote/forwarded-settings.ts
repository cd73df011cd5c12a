import type { Settings } from '../../types/environment.ts';
import { WAREHOUSE_SETTING } from '../settings/registry.ts';

/** The text that the cluster gets has its variables substituted, and its strings written with Spark's escapes. */
const FIXED: Settings = {
  'spark.sql.variable.substitute': 'false',
  'spark.sql.parser.escapedStringLiterals': 'false',
};

const ABOUT_THIS_MACHINE: ReadonlySet<string> = new Set([WAREHOUSE_SETTING, 'spark.local.dir']);

export function isClusterSetting(key: string): boolean {
  return key.startsWith('spark.') && !Object.hasOwn(FIXED, key);
}

export function settingsForCluster(settings: Settings): Settings {
  const forwarded = Object.entries(settings).filter(([key]) => isClusterSetting(key) && !ABOUT_THIS_MACHINE.has(key));
  return { ...Object.fromEntries(forwarded), ...FIXED };
}
