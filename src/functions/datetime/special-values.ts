import { type DataType, isTimestamp } from '../../types/data-type.ts';
import { dateOfTimestamp, startOfDay, toLocalMicros } from '../../types/datetime/zones/local-time.ts';
import { findTimeZone } from '../../types/datetime/zones/zone-ids.ts';
import { type Environment, statementTime } from '../../types/environment.ts';
import type { Exact } from '../../types/exact.ts';
import { zoneOfType } from './settings.ts';

const SPECIAL_VALUE = /^(?:now|(epoch|yesterday|today|tomorrow)(?![a-z])[ \t]?(.*))$/i;
const DAYS_FROM_TODAY: Readonly<Record<string, number>> = { yesterday: -1, tomorrow: 1 };

/** The value of 'epoch', 'now', 'yesterday', 'today' or 'tomorrow'. Only literals and casts of constants know them. */
export function specialDatetimeValue(text: string, type: DataType, env: Environment): Exact | undefined {
  const match = type.kind === 'date' || isTimestamp(type) ? SPECIAL_VALUE.exec(text.trim()) : null;
  // A zone may follow the word. It must exist, but has no effect.
  if (!match || (match[2] && !findTimeZone(match[2]))) return undefined;
  const word = match[1]?.toLowerCase() ?? 'now';
  if (word === 'epoch') return 0;
  const days = dateOfTimestamp(statementTime(env), env.timeZone) + (DAYS_FROM_TODAY[word] ?? 0);
  if (type.kind === 'date') return days;
  if (word !== 'now') return startOfDay(days, zoneOfType(type, env));
  return type.kind === 'timestamp' ? statementTime(env) : toLocalMicros(statementTime(env), env.timeZone);
}
