import { addExact, type Exact } from '../../exact.ts';
import { checkedTimestamp, daysOfMicros, microsOfDay, secondsOfMicros } from '../micros.ts';
import { MICROS_PER_SECOND } from '../units.ts';
import { checkTimeZone, type ZoneOrId } from './zone-ids.ts';

/** What the zone's clocks show at an instant, as microseconds since they showed 1970-01-01 00:00. */
export function toLocalMicros(micros: Exact, zone: ZoneOrId): Exact {
  const rules = checkTimeZone(zone);
  if (rules.fixedOffset === 0) return micros;
  return addExact(micros, rules.offsetAt(secondsOfMicros(micros)) * MICROS_PER_SECOND);
}

/** The result may lie outside the range of timestamps. `TimeZone.offsetOfLocal` explains `preferredOffset`. */
export function fromLocalMicros(local: Exact, zone: ZoneOrId, preferredOffset?: number): Exact {
  const rules = checkTimeZone(zone);
  if (rules.fixedOffset === 0) return local;
  return addExact(local, -rules.offsetOfLocal(secondsOfMicros(local), preferredOffset) * MICROS_PER_SECOND);
}

export function dateOfTimestamp(micros: Exact, zone: ZoneOrId): number {
  return daysOfMicros(toLocalMicros(micros, zone));
}

export function startOfDay(days: number, zone: ZoneOrId): Exact {
  return checkedTimestamp(fromLocalMicros(microsOfDay(days), zone));
}
