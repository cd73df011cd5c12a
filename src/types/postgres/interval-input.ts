import { MICROS_PER_UNIT } from '../datetime/units.ts';
import { addExact, type Exact, toExact } from '../exact.ts';
import type { CalendarInterval } from '../value.ts';

type Unit = readonly [names: RegExp, part: 'months' | 'days' | 'micros', size: number];

const UNITS: readonly Unit[] = [
  [/^(y|yrs?|years?)$/, 'months', 12],
  [/^(mons?|months?)$/, 'months', 1],
  [/^(w|weeks?)$/, 'days', 7],
  [/^(d|days?)$/, 'days', 1],
  [/^(h|hrs?|hours?)$/, 'micros', MICROS_PER_UNIT.hour],
  [/^(m|mins?|minutes?)$/, 'micros', MICROS_PER_UNIT.minute],
  [/^(s|secs?|seconds?)$/, 'micros', MICROS_PER_UNIT.second],
  [/^(ms|milliseconds?)$/, 'micros', MICROS_PER_UNIT.millisecond],
  [/^(us|microseconds?)$/, 'micros', 1],
];

const MAX_LENGTH = 200;
const CLOCK = /([+-]?)(\d+):(\d+)(?::([\d.]+))?/;
const TERM = /([+-]?\d+)(?:\.(\d+))?\s*([a-z]+)[\s,]*/gy;

/** Reads `1 year 2 mons 3 days 04:05:06` and `P1Y2M3DT4H5M6S`. Only units of time may have fractions. */
export function parsePostgresInterval(text: string): CalendarInterval | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const terms = asTerms(text.trim().toLowerCase());
  if (terms === '' || terms.replace(TERM, '') !== '') return undefined;
  const total: Record<Unit[1], Exact> = { months: 0, days: 0, micros: 0 };
  for (const [, whole, fraction = '', name] of terms.matchAll(TERM)) {
    const unit = UNITS.find(([names]) => names.test(name));
    if (unit === undefined || (unit[1] !== 'micros' && /[1-9]/.test(fraction))) return undefined;
    const amount = (BigInt(whole + fraction) * BigInt(unit[2])) / 10n ** BigInt(fraction.length);
    total[unit[1]] = addExact(total[unit[1]], toExact(amount));
  }
  return [Number(total.months), Number(total.days), total.micros];
}

/** Rewrites clock times and the ISO form as numbers with units. */
function asTerms(text: string): string {
  if (text.startsWith('p')) {
    const [date, ...time] = text.slice(1).split('t');
    return date.replace('m', 'mon') + time.join('t');
  }
  return text.replace(CLOCK, (_, sign, hours, minutes, seconds = '0') =>
    [`${hours}h`, `${minutes}m`, `${seconds}s`].map((term) => sign + term).join(' '),
  );
}
