import { SqlError } from '../../errors/sql-error.ts';
import { containsType, type DataType, TIMESTAMP, TIMESTAMP_NTZ } from '../../types/data-type.ts';
import { type TimeZone, UTC } from '../../types/datetime/zones/time-zone.ts';
import { checkTimeZone } from '../../types/datetime/zones/zone-ids.ts';
import { booleanSetting, choiceSetting, type Environment } from '../../types/environment.ts';

/** What the bare word TIMESTAMP means. */
export function defaultTimestampType(env: Environment): DataType {
  return choiceSetting(env, 'spark.sql.timestampType', 'TIMESTAMP_LTZ') === 'TIMESTAMP_NTZ' ? TIMESTAMP_NTZ : TIMESTAMP;
}

/** The zone in which values of a timestamp type are read. TIMESTAMP_NTZ already holds wall-clock time. */
export function zoneOfType(type: DataType, env: Environment): TimeZone {
  return type.kind === 'timestamp_ntz' ? UTC : checkTimeZone(env.timeZone);
}

export function usesLegacyIntervals(env: Environment): boolean {
  return booleanSetting(env, 'spark.sql.legacy.interval.enabled', false);
}

/** A TIME literal may be an argument while the type is off, but no result or table may have such a column. */
export function checkColumnsForTime(columns: readonly { readonly type: DataType }[], env: Environment): void {
  if (columns.some(({ type }) => containsType(type, ({ kind }) => kind === 'time'))) checkTimeTypeEnabled(env);
}

export function checkTimeTypeEnabled(env: Environment): void {
  if (booleanSetting(env, 'spark.sql.timeType.enabled', false)) return;
  throw new SqlError('UNSUPPORTED_TIME_TYPE', 'The TIME type is switched off.', {
    hint: 'SET spark.sql.timeType.enabled = true',
  });
}
