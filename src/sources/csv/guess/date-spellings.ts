import { eitherParser, fromText } from '../../../functions/csv/text/field-parser.ts';
import { type FormatOptions, textOption } from '../../../functions/options/format-options.ts';
import { plainParser } from '../../../functions/options/plain-scalars.ts';
import { scalarParser } from '../../../functions/options/scalar-text.ts';
import { DATE, type DataType, TIMESTAMP, TIMESTAMP_NTZ } from '../../../types/data-type.ts';
import { choiceSetting, type Environment } from '../../../types/environment.ts';
import type { Spelling } from './spellings.ts';

export const DAY_FIRST = 'day-month-year';
export const MONTH_FIRST = 'month-day-year';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const TIME = String.raw`(?:(?:T|,? )(?<hour>\d\d?)(?<rest>:\d\d[\d:.]*)(?:\s?(?<half>[ap])m)?(?<zone>.*))?`;
const DAY = String.raw`(?<day>\d\d?)`;
const MONTH = String.raw`(?<month>\d\d?)`;
const MONTH_NAME = '(?<month>[a-z]{3,9})';
const YEAR = String.raw`(?<year>\d{4})`;
const ISO_DATE = /^\d{4}-\d\d-\d\d$/;
const ISO_TIMESTAMP = /^\d{4}-\d\d-\d\d[ T]\d\d:\d\d[^mM]*$/;
const PATTERN_OPTIONS = ['dateFormat', 'timestampFormat', 'timestampNTZFormat'];

/** Nobody who puts the month first writes dots. */
const FORMS = new Map([
  ['year-month-day', `${YEAR}[-/.]${MONTH}[-/.]${DAY}`],
  [DAY_FIRST, `${DAY}[-/.]${MONTH}[-/.]${YEAR}`],
  [MONTH_FIRST, `${MONTH}[-/]${DAY}[-/]${YEAR}`],
  ['31 Jan 2026', `${DAY}[- /]${MONTH_NAME}[- /]${YEAR}`],
  ['Jan 31, 2026', `${MONTH_NAME} ${DAY},? ${YEAR}`],
]);

/** A pattern among the options settles the order of day and month. */
export function dateSpellings(options: FormatOptions, env: Environment): Spelling[] {
  const prefersNtz = choiceSetting(env, 'spark.sql.timestampType', 'TIMESTAMP_LTZ') === 'TIMESTAMP_NTZ';
  const timestamp = prefersNtz ? TIMESTAMP_NTZ : TIMESTAMP;
  const zoneOptions = { timezone: textOption(options, 'timeZone') ?? env.timeZone };
  const known = [...FORMS].map(([name, form]) => dateSpelling(name, form, [DATE, timestamp], zoneOptions, env));
  const types = [DATE, TIMESTAMP, TIMESTAMP_NTZ].filter((_, index) => textOption(options, PATTERN_OPTIONS[index]));
  if (types.length === 0) return known;
  const given: Spelling = { name: 'pattern', types, parser: (type) => fromText(scalarParser(type, options, env)) };
  return [given, ...known.filter(({ name }) => name !== DAY_FIRST && name !== MONTH_FIRST)];
}

/** The option, in SQL, with which values like `example` would be read day first or month first. */
export function patternOptionFor(example: string, order: 'd M' | 'M d'): string {
  const [, separator, time] = /^\d+(\D)\d+\D\d+(.*)$/.exec(example) ?? [];
  const timePattern = time
    .replace(/\d+:\d+/, /m$/i.test(time) ? 'h:mm' : 'H:mm')
    .replace(/:\d+/, ':ss')
    .replace(/\d/g, 'S')
    .replace(/[ap]m$/i, 'a');
  const pattern = `${order} yyyy`.replaceAll(' ', separator) + timePattern;
  return `'${time === '' ? 'dateFormat' : 'timestampFormat'}' = '${pattern}'`;
}

function dateSpelling(
  name: string,
  dateForm: string,
  types: readonly DataType[],
  options: FormatOptions,
  env: Environment,
): Spelling {
  const takesIso = dateForm.startsWith(YEAR);
  return {
    name,
    types,
    parser(type) {
      const isDate = type.kind === 'date';
      const form = new RegExp(`^${dateForm}${isDate ? '' : TIME}$`, 'i');
      const isoForm = isDate ? ISO_DATE : ISO_TIMESTAMP;
      const parse = scalarParser(type, options, env);
      const parseAny = fromText((text) => {
        if (takesIso && isoForm.test(text)) return parse(text);
        const parts = form.exec(text)?.groups;
        return parts && parse(isoText(parts));
      });
      return eitherParser(takesIso ? plainParser(type, options, env) : undefined, parseAny);
    },
  };
}

/** An unknown month's name becomes month 0, which no date has. */
function isoText({ year, month, day, hour, rest, half, zone }: Record<string, string>): string {
  const monthNumber = Number(month) || MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1;
  const date = `${year}-${monthNumber}-${day}`;
  if (hour === undefined) return date;
  const hourOfDay = half === undefined ? hour : (Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0);
  return `${date} ${hourOfDay}${rest}${zone}`;
}
