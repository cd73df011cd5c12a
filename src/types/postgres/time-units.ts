import { notImplemented, SqlError } from '../../errors/sql-error.ts';

const SPELLINGS = {
  microsecond: /^(us|usec(ond)?s?|microseconds?)$/,
  millisecond: /^(ms|msec(ond)?s?|milliseconds?)$/,
  second: /^(s|sec(ond)?s?)$/,
  minute: /^(m|min(ute)?s?)$/,
  hour: /^(h|hrs?|hours?)$/,
  day: /^(d|days?)$/,
  week: /^(w|weeks?)$/,
  month: /^mon(th)?s?$/,
  quarter: /^(qtr|quarter)$/,
  year: /^(y|yrs?|years?)$/,
  decade: /^dec(ade)?s?$/,
  century: /^(c|cent|century|centuries)$/,
  millennium: /^(mils?|millennium|millennia)$/,
};

/** The one name of a unit of time. Any other word is left as it is, in lower case. */
export function unitNamed(written: string): string {
  const word = written.trim().toLowerCase();
  return Object.entries(SPELLINGS).find(([, spelling]) => spelling.test(word))?.[0] ?? word;
}

export function forUnit<T>(choices: Readonly<Record<string, T>>, written: string): T {
  const unit = unitNamed(written);
  if (Object.hasOwn(choices, unit)) return choices[unit];
  if (unit === 'julian') throw notImplemented('Julian days');
  throw new SqlError('INVALID_ARGUMENT', `'${written}' is not a unit of this type.`, {
    hint: `These are: ${Object.keys(choices).join(', ')}.`,
  });
}
