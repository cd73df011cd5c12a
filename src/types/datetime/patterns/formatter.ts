import type { Exact } from '../../exact.ts';
import { civilFromDays, daysFromCivil } from '../calendar.ts';
import { daysOfMicros, secondsOfMicros, timeOfMicros } from '../micros.ts';
import { SECONDS_PER_DAY } from '../units.ts';
import { toLocalMicros } from '../zones/local-time.ts';
import { type TimeZone, UTC } from '../zones/time-zone.ts';
import { checkTimeZone, type ZoneOrId } from '../zones/zone-ids.ts';
import { standardOffset } from '../zones/zone-names.ts';
import { isMark, type Token } from './tokens.ts';
import { fieldWriter, legacyFieldWriter, type Moment, type Writer } from './writers.ts';

/** SimpleDateFormat knows no offsets from before this instant, and shows today's in their place. */
const START_OF_LEGACY_OFFSETS = daysFromCivil(1900, 1, 1) * SECONDS_PER_DAY;

/** Writes values by a pattern. */
export class DatetimeFormatter {
  private readonly writers: readonly Writer[];
  private readonly isLegacy: boolean;

  constructor(tokens: readonly Token[], isLegacy: boolean) {
    const hasEra = tokens.some((token) => token.kind === 'field' && token.letter === 'G');
    // Every field has a value, so optional sections are always written.
    const shown = isLegacy ? tokens : tokens.filter((token) => !isMark(token, '[') && !isMark(token, ']'));
    this.isLegacy = isLegacy;
    this.writers = shown.map((token) => {
      if (token.kind === 'text') return () => token.text;
      return isLegacy ? legacyFieldWriter(token) : fieldWriter(token, hasEra);
    });
  }

  formatDate(days: number): string {
    return this.write({ date: civilFromDays(days), days, time: 0, zone: UTC, instant: 0, offset: 0 });
  }

  formatTime(time: number): string {
    return this.formatTimestampNtz(time);
  }

  formatTimestampNtz(micros: Exact): string {
    return this.formatTimestamp(micros, UTC);
  }

  formatTimestamp(micros: Exact, zoneOrId: ZoneOrId): string {
    const zone = checkTimeZone(zoneOrId);
    const instant = secondsOfMicros(micros);
    const local = toLocalMicros(micros, zone);
    const days = daysOfMicros(local);
    const offset = this.offsetToShow(zone, instant);
    return this.write({ date: civilFromDays(days), days, time: timeOfMicros(local), zone, instant, offset });
  }

  private offsetToShow(zone: TimeZone, instant: number): number {
    return this.isLegacy && instant < START_OF_LEGACY_OFFSETS ? standardOffset(zone) : zone.offsetAt(instant);
  }

  private write(moment: Moment): string {
    let text = '';
    for (const writer of this.writers) text += writer(moment);
    return text;
  }
}
