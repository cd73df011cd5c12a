import { SqlError } from '../../errors/sql-error.ts';
import { findTimeZone } from '../../types/datetime/zones/zone-ids.ts';
import type { Settings } from '../../types/environment.ts';
import type { SettingDefinition } from './definition.ts';
import { millisecondsOf } from './duration.ts';
import { checkNotOperators } from './operator-settings.ts';
import { findSetting, storedKey, WAREHOUSE_SETTING } from './registry.ts';

const STATIC_KEYS = new Set([
  WAREHOUSE_SETTING,
  'spark.sql.catalogImplementation',
  'spark.sql.extensions',
  'spark.sql.globalTempDatabase',
]);

export function checkStartupSettings(settings: Settings): Settings {
  return Object.fromEntries(
    Object.entries(settings).map(([written, value]) => [storedKey(written), checkedValue(storedKey(written), value)]),
  );
}

export function checkChangeable(key: string): void {
  checkNotOperators(key);
  if (STATIC_KEYS.has(key))
    throw new SqlError('CANNOT_MODIFY_STATIC_CONFIG', `${key} is fixed when the server starts.`);
}

/** The value as it is kept. Keys that we do not know take any. */
export function checkedValue(key: string, value: string): string {
  const type = findSetting(key)?.type ?? 'text';
  if (type === 'text') return value;
  const trimmed = value.trim();
  const fault = faultIn(trimmed, type);
  if (fault !== undefined) {
    throw new SqlError(`INVALID_CONF_VALUE.${fault.subclass}`, `${key} takes ${fault.wanted}, and not '${value}'.`);
  }
  return key.startsWith('spark.') ? trimmed : trimmed.toLowerCase();
}

function faultIn(
  value: string,
  type: Exclude<SettingDefinition['type'], 'text'>,
): { subclass: string; wanted: string } | undefined {
  switch (type) {
    case 'boolean':
      return /^(true|false)$/i.test(value) ? undefined : { subclass: 'TYPE_MISMATCH', wanted: 'true or false' };
    case 'integer':
      return /^[+-]?\d+$/.test(value) ? undefined : { subclass: 'TYPE_MISMATCH', wanted: 'an integer' };
    case 'duration':
      return millisecondsOf(value) === undefined
        ? { subclass: 'TYPE_MISMATCH', wanted: 'a time such as 30s' }
        : undefined;
    case 'timeZone':
      return findTimeZone(value)
        ? undefined
        : { subclass: 'TIME_ZONE', wanted: 'a zone such as Europe/Paris or +01:00' };
    default:
      if (type.some((option) => option.toLowerCase() === value.toLowerCase())) return undefined;
      return { subclass: 'OUT_OF_RANGE_OF_OPTIONS', wanted: `one of ${type.join(', ')}` };
  }
}
