import { MICROS_PER_DAY, MICROS_PER_UNIT } from '../datetime/units.ts';
import { toExact } from '../exact.ts';
import type { CalendarInterval } from '../value.ts';
import { unitNamed } from './time-units.ts';

type Part = 'months' | 'days' | 'micros';

const UNITS: ReadonlyMap<string, readonly [part: Part, size: number]> = new Map([
  ['millennium', ['months', 12_000]],
  ['century', ['months', 1200]],
  ['decade', ['months', 120]],
  ['year', ['months', 12]],
  ['month', ['months', 1]],
  ['week', ['days', 7]],
  ['day', ['days', 1]],
  ['hour', ['micros', MICROS_PER_UNIT.hour]],
  ['minute', ['micros', MICROS_PER_UNIT.minute]],
  ['second', ['micros', MICROS_PER_UNIT.second]],
  ['millisecond', ['micros', MICROS_PER_UNIT.millisecond]],
  ['microsecond', ['micros', 1]],
]);

const MAX_LENGTH = 200;
const DAYS_PER_MONTH = 30n;
const CLOCK = /(?:(?<![\w.])([+-]?\d+)\s+)?([+-]?)(\d+):(\d+)(?::([\d.]+))?/;
const YEARS_AND_MONTHS = /^([+-]?)(\d+)-(\d+)/;
const TERM = /([+-]?)\s*(?=\.?\d)(\d*)(?:\.(\d*))?\s*([a-z]+|$)[\s,]*/gy;

/** Reads `1 year 2 mons 3 days 04:05:06`, `1.5 days ago`, `1-2 3 4:05` and `P1Y2M3DT4H5M6S`. */
export function parsePostgresInterval(text: string, bareUnit = 'second'): CalendarInterval | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const [, body, ago] = /^@?\s*(.*?)(\s+ago)?$/s.exec(text.trim().toLowerCase()) ?? [];
  const terms = asTerms(body);
  if (terms === '' || terms.replace(TERM, '') !== '') return undefined;
  const total: Record<Part, bigint> = { months: 0n, days: 0n, micros: 0n };
  for (const [, sign, whole, fraction = '', name] of terms.matchAll(TERM)) {
    const unit = UNITS.get(unitNamed(name || bareUnit));
    if (unit === undefined) return undefined;
    const direction = (sign === '-') === (ago === undefined) ? -1n : 1n;
    const parts = spread(BigInt(whole + fraction) * BigInt(unit[1]), 10n ** BigInt(fraction.length), unit);
    for (const part of ['months', 'days', 'micros'] as const) total[part] += direction * (parts[part] ?? 0n);
  }
  return [Number(total.months), Number(total.days), toExact(total.micros)];
}

/** A fraction of a month becomes days, and one of a day becomes time. Years are rounded to months. */
function spread(
  numerator: bigint,
  denominator: bigint,
  [part, size]: readonly [Part, number],
): Partial<Record<Part, bigint>> {
  if (part === 'micros' || (part === 'months' && size > 1)) {
    return { [part]: (2n * numerator + denominator) / (2n * denominator) };
  }
  const rest = numerator % denominator;
  const smaller =
    part === 'months'
      ? spread(rest * DAYS_PER_MONTH, denominator, ['days', 1])
      : spread(rest * BigInt(MICROS_PER_DAY), denominator, ['micros', 1]);
  return { ...smaller, [part]: numerator / denominator };
}

/** Rewrites clock times, and the forms of ISO and of the SQL standard, as numbers with units. */
function asTerms(text: string): string {
  if (text.startsWith('p')) {
    const [date, ...time] = text.slice(1).split('t');
    return date.replace('m', 'mon') + time.join('t');
  }
  return text
    .replace(YEARS_AND_MONTHS, '$1$2y $1$3mon')
    .replace(CLOCK, (_, days = '0', sign, hours, minutes, seconds = '0') =>
      [`${days}d`, `${sign}${hours}h`, `${sign}${minutes}m`, `${sign}${seconds}s`].join(' '),
    );
}
