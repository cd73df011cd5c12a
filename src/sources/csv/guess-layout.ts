import { type FormatOptions, GUESS_OPTION } from '../../functions/options/format-options.ts';
import { compileDatetimePattern } from '../../types/datetime/index.ts';
import type { Environment } from '../../types/environment.ts';
import { CsvRecords, SKIP_OPTION } from './csv-records.ts';
import { DECIMAL_COMMA_OPTION } from './guessed-values.ts';

const DELIMITERS = [',', ';', '\t', '|'];
const QUOTINGS: readonly FormatOptions[] = [{ escape: '"' }, { escape: '\\' }, { quote: '' }];
const MAX_TITLE_RECORDS = 10;
const DATE_LIKE = /^(\d\d?[./-](\d\d?|[A-Za-z]{3})[./-]\d{4}|\d{4}[./]\d\d?[./]\d\d?)$/;
const DATE_PATTERNS = [
  'd.M.yyyy',
  'd/M/yyyy',
  'M/d/yyyy',
  'd-M-yyyy',
  'M-d-yyyy',
  'd-MMM-yyyy',
  'yyyy/M/d',
  'yyyy.M.d',
];

/** The start of a file as one choice of options reads it. */
interface Trial {
  readonly options: FormatOptions;
  readonly records: readonly (readonly string[])[];
  /** The most frequent number of fields. */
  readonly width: number;
  /** The share of records that have so many, and no misplaced quote. */
  readonly regularity: number;
}

/** Guesses the delimiter, the escape, a title, and how numbers and dates are spelled, from the first lines in UTF-8. */
export function guessLayout(head: Buffer, path: string, env: Environment): FormatOptions {
  const declared = /^"?sep=(.)"?[\r\n]/i.exec(head.toString('utf8', 0, 16))?.[1];
  const usual = /\.tsv(\.gz)?$/i.test(path) ? ['\t', ...DELIMITERS] : DELIMITERS;
  const skipped = declared === undefined ? 0 : 1;
  const trials = (declared === undefined ? usual : [declared]).flatMap((sep) =>
    QUOTINGS.map((quoting) => attempt(head, { sep, ...quoting }, skipped)),
  );
  const best = trials.reduce((leader, trial) => (score(trial) > score(leader) ? trial : leader));
  const titleRecords = countTitleRecords(best);
  const [header = [], ...rows] = best.records.slice(titleRecords);
  const values = rows.flat().map((value) => value.trim());
  const dateformat = guessDatePattern(values, env);
  const isPadded = header.length > 1 && header.slice(1).every((name) => name.startsWith(' '));
  return {
    ...best.options,
    ...(skipped + titleRecords > 0 && { [SKIP_OPTION]: String(skipped + titleRecords) }),
    ...(isPadded && { ignoreleadingwhitespace: 'true' }),
    ...(hasDecimalCommas(values, best.options.sep) && { [DECIMAL_COMMA_OPTION]: 'true' }),
    ...(dateformat && { dateformat }),
  };
}

function attempt(head: Buffer, options: FormatOptions, skipped: number): Trial {
  const walk = new CsvRecords({
    ...options,
    multiline: 'true',
    [GUESS_OPTION]: 'true',
    [SKIP_OPTION]: String(skipped),
  });
  const records: string[][] = [];
  const tidyCounts = new Map<number, number>();
  walk.startSplit(true);
  walk.startBlock(head);
  while (walk.next()) {
    const { fields } = walk;
    const texts = fields.texts();
    // Without quoting, a field in quotes shows that the choice is wrong, and one quote alone does not.
    const isTidy = options.quote === '' ? !texts.some(looksQuoted) : !fields.hasStrayQuote && !fields.isUnclosed;
    tidyCounts.set(fields.count, (tidyCounts.get(fields.count) ?? 0) + Number(isTidy));
    records.push(texts);
  }
  const [width = 1, count = 0] =
    [...tidyCounts].sort((left, right) => right[1] - left[1] || right[0] - left[0])[0] ?? [];
  return { options, records, width, regularity: count / Math.max(1, records.length) };
}

function looksQuoted(text: string): boolean {
  return /^\s*"|"\s*$/.test(text) && !/^"[^"]*"./.test(text);
}

/** The header counts most: decimal commas are regular too, but it has none. */
function score(trial: Trial): number {
  const header = trial.records.at(countTitleRecords(trial)) ?? [];
  const isSplit = trial.width > 1 && header.length > 1;
  // Quotes that seem misplaced at the end of the sample may only be cut short, so turning them off must gain clearly.
  const handicap = trial.options.quote === '' ? 0.05 : 0;
  return Number(isSplit) + Number(isSplit && header.length === trial.width) + trial.regularity - handicap;
}

/** A title fills one cell. It is one only above a record that fills most columns, and with no number, as headers do. */
function countTitleRecords({ records, width }: Trial): number {
  const filled = (record: readonly string[]): string[] => record.filter((text) => text.trim() !== '');
  const first = records.slice(0, MAX_TITLE_RECORDS).findIndex((record) => filled(record).length > 1);
  if (first <= 0) return 0;
  const names = filled(records[first]);
  const isHeader = names.length > width / 2 && !names.some((name) => /^\s*-?[\d.,]+\s*$/.test(name));
  return isHeader && records.slice(0, first).every((record) => record[0] !== '') ? first : 0;
}

/** `1,234` could be a thousand and more, so some value must have another number of digits after its comma. */
function hasDecimalCommas(values: readonly string[], delimiter: string): boolean {
  const isProof = (value: string): boolean => /^-?[\d.]+,\d+$/.test(value) && !/^-?[1-9]\d{0,2},\d{3}$/.test(value);
  const isDisproof = (value: string): boolean => /^-?\d+\.\d+$/.test(value) && !/^-?[1-9]\d{0,2}\.\d{3}$/.test(value);
  return delimiter !== ',' && values.some(isProof) && !values.some(isDisproof);
}

/** The one pattern that reads all dates. Where two do, as for 03/04/2026, the dates stay text. */
function guessDatePattern(values: readonly string[], env: Environment): string | undefined {
  const dates = values.filter((value) => DATE_LIKE.test(value));
  if (dates.length === 0) return undefined;
  const fitting = DATE_PATTERNS.filter((pattern) => {
    const parser = compileDatetimePattern(pattern, { now: env.now, settings: {} }).parser();
    return dates.every((date) => parser.parseDate(date) !== undefined);
  });
  return fitting.length === 1 ? fitting[0] : undefined;
}
