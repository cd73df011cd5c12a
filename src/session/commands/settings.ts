import { sessionVariableName } from '../../catalog/names.ts';
import { TIME_ZONE_SETTING } from '../../catalog/stored-text.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { intervalLiteral } from '../../functions/datetime/literals.ts';
import type * as ast from '../../parser/ast/index.ts';
import { machineTimeZone } from '../../types/datetime/zones/zone-ids.ts';
import type { Environment } from '../../types/environment.ts';
import type { CalendarInterval } from '../../types/value.ts';
import { redacted } from '../inspection/redaction.ts';
import { OWN_PREFIX } from '../settings/own-settings.ts';
import { ALL_SETTINGS, isDriverKey, storedKey } from '../settings/registry.ts';
import { sessionSetting } from '../settings/search-path.ts';
import { type Action, effect, listing } from '../statement/action.ts';
import type { StatementContext } from '../statement/statement-context.ts';

const KEY_AND_VALUE = ['key', 'value'];
const UNDEFINED = '<undefined>';
const MAX_OFFSET_SECONDS = 18 * 3600;

export function setSetting({ key, value, isLocal }: ast.SetSetting, context: StatementContext): Action {
  if (value === undefined) {
    return listing(KEY_AND_VALUE, () => [[key, redacted(key, currentValue(storedKey(key), context))]], 'SET');
  }
  if (isLocal) return effect('SET', () => context.execution.changeSettingLocally(storedKey(key), value));
  if (isDriverKey(key)) return effect('SET', () => setDriverSetting(storedKey(key), value, context));
  const variable = sessionVariableName(key.split('.'), context.env);
  if (variable !== undefined && context.session.variables.has(variable)) {
    throw new SqlError('UNSUPPORTED_FEATURE.SET_VARIABLE_USING_SET', `${key} is a variable, and not a setting.`, {
      hint: `Write SET VARIABLE ${key} = ….`,
    });
  }
  return assignment(key, key.startsWith(OWN_PREFIX) ? unquoted(value) : value, context);
}

export function setTimeZone({ zone }: ast.SetTimeZone, context: StatementContext): Action {
  const name = typeof zone === 'object' ? offsetName(zone, context.env) : (zone ?? machineTimeZone());
  return assignment(TIME_ZONE_SETTING, name, context);
}

export function resetSetting({ key }: ast.ResetSetting, context: StatementContext): void {
  const { startupSettings } = context.session;
  if (key === undefined || key.toLowerCase() === 'all') context.execution.updateSession({ settings: startupSettings });
  else context.execution.changeSetting(storedKey(key), startupSettings[storedKey(key)]);
}

export function showSetting({ key: written, position }: ast.ShowSetting, { session }: StatementContext): Action {
  const key = storedKey(written);
  const value = sessionSetting(key, session);
  if (value === undefined)
    throw new SqlError('SQL_CONF_NOT_FOUND', `There is no setting named ${written}.`, { position });
  return listing([key === TIME_ZONE_SETTING ? 'TimeZone' : key], () => [[redacted(key, value)]], 'SHOW');
}

export function listSettings({ verbose }: ast.ListSettings, context: StatementContext): Action {
  if (verbose) {
    const definitions = ALL_SETTINGS.toSorted((left, right) => (left.key < right.key ? -1 : 1));
    const rows = definitions.map(({ key, summary }) => [key, currentValue(key, context), summary, '']);
    return listing([...KEY_AND_VALUE, 'meaning', 'Since version'], () => rows, 'SET');
  }
  const { settings } = context.session;
  const keys = Object.keys(settings).filter((key) => !key.startsWith(OWN_PREFIX) && !isDriverKey(key));
  return listing(KEY_AND_VALUE, () => keys.sort().map((key) => [key, redacted(key, settings[key])]), 'SET');
}

function assignment(key: string, value: string, context: StatementContext): Action {
  const assign = (): string[][] => {
    context.execution.changeSetting(storedKey(key), value);
    return [[key, redacted(key, value)]];
  };
  return listing(KEY_AND_VALUE, assign, 'SET');
}

function setDriverSetting(key: string, value: string, context: StatementContext): void {
  context.execution.changeSetting(
    key,
    value.toLowerCase() === 'default' ? context.session.startupSettings[key] : unquoted(value),
  );
}

function currentValue(key: string, { session }: StatementContext): string {
  return sessionSetting(key, session) ?? UNDEFINED;
}

function unquoted(value: string): string {
  const quoted = /^E?'((?:[^']|'')*)'$|^"([^"]*)"$/i.exec(value);
  return quoted === null ? value : (quoted[1]?.replaceAll("''", "'") ?? quoted[2]);
}

/** `+05:30`, from an interval of whole seconds. */
function offsetName({ form, position }: ast.IntervalLiteral, env: Environment): string {
  const { type, value } = intervalLiteral(form, env);
  const [months, days, micros] = type.kind === 'calendarInterval' ? (value as CalendarInterval) : [0, 0, value];
  const seconds = Math.abs(Number(micros)) / 1e6;
  const isOffset = type.kind !== 'yearMonthInterval' && months === 0 && days === 0 && Number.isInteger(seconds);
  if (!isOffset || seconds > MAX_OFFSET_SECONDS) {
    const sentence = 'The offset of a time zone is a whole number of seconds, within 18 hours.';
    throw new SqlError('INVALID_INTERVAL_FORMAT.TIMEZONE_INTERVAL_OUT_OF_RANGE', sentence, { position });
  }
  if (seconds === 0) return 'Z';
  const clock = new Date(seconds * 1000).toISOString().slice(11, seconds % 60 === 0 ? 16 : 19);
  return `${Number(micros) < 0 ? '-' : '+'}${clock}`;
}
