import {
  booleanOption,
  type FormatOptions,
  GUESS_OPTION,
  textOption,
} from '../../../functions/options/format-options.ts';
import type { Guess } from '../../format.ts';
import { howToSet } from '../../records/guess-advice.ts';
import { CsvRecords, SKIP_OPTION } from '../csv-records.ts';

const DELIMITERS = [',', ';', '\t', '|'];
const QUOTINGS: readonly FormatOptions[] = [{ escape: '"' }, { escape: '\\' }, { quote: '' }];
const MAX_TITLE_RECORDS = 20;
const NUMBER = /^\s*-?[\d.,]+\s*$/;

type Layout = Omit<Guess, 'schema'>;

/** The start of a file as one choice of options reads it. */
interface Trial {
  readonly options: FormatOptions;
  readonly records: readonly (readonly string[])[];
  /** The most frequent number of fields. */
  readonly width: number;
  /** The share of records that have so many, and no misplaced quote. */
  readonly regularity: number;
}

/** Guesses the delimiter, the escape, and a title, from the first lines in UTF-8. */
export function guessLayout(head: Buffer, path: string, given: FormatOptions): Layout {
  const declared = /^"?sep=(.)"?[\r\n]/i.exec(head.toString('utf8', 0, 16))?.[1];
  const usual = /\.tsv(\.\w+)?$/i.test(path) ? ['\t', ...DELIMITERS] : DELIMITERS;
  const skipped = declared === undefined ? 0 : 1;
  const known = given.sep ?? given.delimiter ?? declared;
  const trials = (known === undefined ? usual : [known]).flatMap((sep) =>
    QUOTINGS.map((quoting) => attempt(head, { sep, ...quoting }, skipped)),
  );
  const best = trials.reduce((leader, trial) => (score(trial) > score(leader) ? trial : leader));
  const isTitleGuessed = textOption(given, SKIP_OPTION) === undefined && booleanOption(given, 'header', true);
  const titleRecords = isTitleGuessed ? countTitleRecords(best) : 0;
  const header = best.records.at(titleRecords) ?? [];
  const isPadded = header.length > 1 && header.slice(1).every((name) => name.startsWith(' '));
  const options = {
    ...best.options,
    ...(skipped + titleRecords > 0 && { [SKIP_OPTION.toLowerCase()]: String(skipped + titleRecords) }),
    ...(isPadded && { ignoreleadingwhitespace: 'true' }),
  };
  if (titleRecords === 0) return { options, notices: [] };
  const advice = howToSet(`'${SKIP_OPTION}' = '${skipped}'`);
  return { options, notices: [`What is above the row that begins «${header[0]}» is taken for a title. ${advice}`] };
}

function attempt(head: Buffer, options: FormatOptions, skipped: number): Trial {
  const walk = new CsvRecords({
    ...options,
    multiline: 'true',
    [GUESS_OPTION]: 'true',
    [SKIP_OPTION.toLowerCase()]: String(skipped),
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

/**
 * A title, details of the export and names for groups of columns fill few cells. They are such only above a record
 * that fills most columns, and with no number, as headers do.
 */
function countTitleRecords({ records, width }: Trial): number {
  const countFilled = (record: readonly string[]): number => record.filter((text) => text.trim() !== '').length;
  const hasNumber = (record: readonly string[]): boolean => record.some((text) => NUMBER.test(text));
  const counts = records.slice(0, MAX_TITLE_RECORDS).map(countFilled);
  // Without numbers below it, a full record might as well be data under a header that has blanks.
  const titleCells = records.some(hasNumber) && width > 2 ? Math.max(2, width / 2) : 1;
  const first = counts.findIndex((count) => count > titleCells);
  if (first <= 0 || counts[first] <= width / 2 || hasNumber(records[first])) return 0;
  return first;
}
