import { DAYS_PER_400_YEARS, daysFromCivil } from '../calendar.ts';
import { SECONDS_PER_DAY } from '../units.ts';
import { parseOffset, type TimeZone } from './time-zone.ts';

/** About six days. No zone has changed its offset twice within so short a time. */
const SPAN_SECONDS = 2 ** 19;

// Offsets are constant before the first of these instants. After the second they repeat with the calendar.
const FIRST_CHANGE = daysFromCivil(1800, 1, 1) * SECONDS_PER_DAY;
const CYCLE_START = daysFromCivil(2200, 1, 1) * SECONDS_PER_DAY;
const CYCLE_SECONDS = DAYS_PER_400_YEARS * SECONDS_PER_DAY;

interface Span {
  readonly before: number;
  readonly changesAt: number;
  readonly after: number;
}

/** A zone of the IANA database. Intl is slow and only tells single offsets, so changes are searched for and kept. */
export class RegionZone implements TimeZone {
  readonly id: string;
  readonly fixedOffset = undefined;
  private readonly format: Intl.DateTimeFormat;
  private readonly spans = new Map<number, Span>();

  private constructor(id: string, format: Intl.DateTimeFormat) {
    this.id = id;
    this.format = format;
  }

  static find(id: string): RegionZone | undefined {
    if (!/^[A-Z][\w+-]+(\/[A-Z][\w+-]*)*$/.test(id)) return undefined;
    try {
      const format = new Intl.DateTimeFormat('en-US', { timeZone: id, timeZoneName: 'longOffset' });
      const canonical = format.resolvedOptions().timeZone;
      // Intl ignores case, and Java does not.
      const isMiscased = canonical !== id && canonical.toLowerCase() === id.toLowerCase();
      return isMiscased ? undefined : new RegionZone(id, format);
    } catch (thrown) {
      if (thrown instanceof RangeError) return undefined;
      throw thrown;
    }
  }

  offsetAt(instant: number): number {
    const known = equivalentInstant(instant);
    const index = Math.floor(known / SPAN_SECONDS);
    const span = this.spans.get(index) ?? this.loadSpan(index);
    return known < span.changesAt ? span.before : span.after;
  }

  offsetOfLocal(local: number, preferred?: number): number {
    if (preferred !== undefined && this.offsetAt(local - preferred) === preferred) return preferred;
    const before = this.offsetAt(local - SECONDS_PER_DAY);
    if (this.offsetAt(local - before) === before) return before;
    const after = this.offsetAt(local + SECONDS_PER_DAY);
    return this.offsetAt(local - after) === after ? after : before;
  }

  private loadSpan(index: number): Span {
    let low = index * SPAN_SECONDS;
    let high = low + SPAN_SECONDS;
    const before = this.spans.get(index - 1)?.after ?? this.askIntl(low);
    const after = this.spans.get(index + 1)?.before ?? this.askIntl(high);
    while (before !== after && high - low > 1) {
      const middle = (low + high) / 2;
      if (this.askIntl(middle) === before) low = middle;
      else high = middle;
    }
    const span = { before, changesAt: high, after };
    this.spans.set(index, span);
    return span;
  }

  private askIntl(instant: number): number {
    const [, offset] = this.format.format(instant * 1000).split('GMT');
    return parseOffset(offset) ?? 0;
  }
}

/** An instant within the years that Intl knows, at which every zone has the same offset as at this one. */
export function equivalentInstant(instant: number): number {
  if (instant < FIRST_CHANGE) return FIRST_CHANGE;
  return instant < CYCLE_START ? instant : CYCLE_START + ((instant - CYCLE_START) % CYCLE_SECONDS);
}
