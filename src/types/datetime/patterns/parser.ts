import { SqlError } from '../../../errors/sql-error.ts';
import { addExact, type Exact } from '../../exact.ts';
import { checkedDate, checkedTimestamp, microsOfDay } from '../micros.ts';
import { MICROS_PER_SECOND } from '../units.ts';
import { fromLocalMicros } from '../zones/local-time.ts';
import type { ZoneOrId } from '../zones/zone-ids.ts';
import { ParsedFields, SLOT } from './parsed-fields.ts';
import { FAILED, type Reader } from './readers.ts';

/** Reads values by a pattern. Each method gives `undefined` for text that does not match it. */
export class DatetimeParser {
  private readonly fields = new ParsedFields();
  private readonly reader: Reader;
  private readonly legacy: DatetimeParser | undefined;
  private days = 0;
  private time = 0;

  /** Given `legacy`, it is an error for a text to match only that parser. */
  constructor(reader: Reader, legacy?: DatetimeParser) {
    this.reader = reader;
    this.legacy = legacy;
  }

  parseDate(text: string): number | undefined {
    return this.read(text) ? checkedDate(this.days) : undefined;
  }

  parseTime(text: string): number | undefined {
    return this.read(text) ? this.time : undefined;
  }

  /** A zone in the text is ignored. */
  parseTimestampNtz(text: string): Exact | undefined {
    return this.read(text) ? checkedTimestamp(microsOfDay(this.days, this.time)) : undefined;
  }

  /** A zone or an offset in the text wins over `zone`. */
  parseTimestamp(text: string, zone: ZoneOrId): Exact | undefined {
    if (!this.read(text)) return undefined;
    const local = microsOfDay(this.days, this.time);
    const offset = this.fields.get(SLOT.offset, undefined);
    if (offset !== undefined && !this.fields.zone)
      return checkedTimestamp(addExact(local, -offset * MICROS_PER_SECOND));
    return checkedTimestamp(fromLocalMicros(local, this.fields.zone ?? zone));
  }

  private read(text: string): boolean {
    if (this.matches(text)) return true;
    if (!this.legacy?.matches(text)) return false;
    throw new SqlError(
      'INCONSISTENT_BEHAVIOR_CROSS_VERSION.PARSE_DATETIME_BY_NEW_PARSER',
      `'${text}' matches the datetime pattern only under the rules of Spark 2.`,
      { hint: 'SET spark.sql.legacy.timeParserPolicy to LEGACY to accept it, or to CORRECTED to treat it as invalid.' },
    );
  }

  private matches(text: string): boolean {
    this.fields.clear();
    if (this.reader(text, 0, this.fields) === FAILED) return false;
    const days = this.fields.resolveDays();
    const time = this.fields.resolveTime();
    if (days === undefined || time === undefined) return false;
    this.days = days;
    this.time = time;
    return true;
  }
}
