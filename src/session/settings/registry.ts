import { TIME_ZONE_SETTING } from '../../catalog/stored-text.ts';
import { STANDARD_STRINGS_SETTING, standardStrings } from '../../types/dialect.ts';
import type { Settings } from '../../types/environment.ts';
import type { SettingDefinition } from './definition.ts';
import { DRIVER_SETTINGS } from './driver-settings.ts';
import { LEGACY_SETTINGS } from './legacy-settings.ts';
import { OWN_SETTINGS } from './own-settings.ts';
import { SPARK_SETTINGS } from './spark-settings.ts';
import { TUNING_SETTINGS } from './tuning-settings.ts';

export const WAREHOUSE_SETTING = 'spark.sql.warehouse.dir';

export const ALL_SETTINGS: readonly SettingDefinition[] = [
  ...SPARK_SETTINGS,
  ...LEGACY_SETTINGS,
  ...TUNING_SETTINGS,
  ...OWN_SETTINGS,
  ...DRIVER_SETTINGS,
];

const definitions = new Map(ALL_SETTINGS.map((definition) => [definition.key, definition]));

const driverKeys = new Map(DRIVER_SETTINGS.map(({ key }) => [key.toLowerCase(), key])).set(
  'timezone',
  TIME_ZONE_SETTING,
);

export function findSetting(key: string): SettingDefinition | undefined {
  return definitions.get(key);
}

/** Whether the key, as written, is one of Postgres's. */
export function isDriverKey(written: string): boolean {
  return driverKeys.has(written.toLowerCase());
}

/** The key under which a setting is kept. */
export function storedKey(written: string): string {
  return driverKeys.get(written.toLowerCase()) ?? written.replace(/^hivevar:/, '');
}

/** The value that was set or, failing that, the default. */
export function settingValue(key: string, settings: Settings): string | undefined {
  if (key === STANDARD_STRINGS_SETTING) return standardStrings(settings);
  return Object.hasOwn(settings, key) ? settings[key] : findSetting(key)?.fallback;
}
