import { isNumeric } from '../../../types/data-type.ts';
import { howToSet } from '../../records/guess-advice.ts';
import type { Cell, ColumnEvidence, Reading } from './column-evidence.ts';
import { DAY_FIRST, patternOptionFor } from './date-spellings.ts';
import { DECIMAL_COMMA, DECIMAL_POINT } from './number-spellings.ts';
import { DECIMAL_COMMA_OPTION, type Spelling } from './spellings.ts';

const NUMBER_LIKE = /^[-−+(]?\p{Sc}?\s?[-−]?\d+([.,\s]\d{3})*([.,]\d+)?[-)]?(\s?[%\p{Sc}]|\s[\p{L}°]{1,3})?$/u;
const DATE_LIKE = /^\d{1,4}([-/.]\d\d?[-/.]|[- ][a-z]{3}[- ])\d{2,4}($|[ T])/i;
const CODE = /^(0\d+|\+[\d ]+)$/;
const DATE_NAME = /date|datum|fecha|day|time|born|(^|[ _])(at|on)$/i;
/** The days from 2000 to 2040 and from 1930 to 2100, as spreadsheets number them. */
const RECENT_SERIALS = [36_526, 51_136];
const PLAUSIBLE_SERIALS = [10_959, 73_051];
const SHOWN_CHARACTERS = 40;

/** A column without a reading is text. */
export interface ColumnVerdict {
  readonly reading?: Reading;
  readonly notice?: string;
}

/** What the rest of a file says about a column that could be read in two ways. */
export interface Clues {
  /** Those that are the only fit for some column. */
  readonly proven: ReadonlySet<Spelling>;
  /** Programs that write decimal commas rarely put commas between fields. */
  readonly distrustsDecimalComma: boolean;
}

export function judgeColumn(name: string, column: ColumnEvidence, clues: Clues): ColumnVerdict {
  const { readings, disputed, misfit, firstValues } = column;
  if (firstValues.length === 0) return {};
  if (misfit) return { notice: misfitNotice(name, misfit, firstValues) };
  const reading = disputed && readings.length > 1 ? settle(readings, disputed, clues) : readings[0];
  if (reading === undefined || (reading.spelling === DECIMAL_COMMA && clues.distrustsDecimalComma)) {
    const example = disputed?.text ?? firstValues.find((text) => /[.,]/.test(text)) ?? firstValues[0];
    return { notice: ambiguityNotice(name, example, readings[0].spelling) };
  }
  return { reading, notice: isNumeric(reading.type) ? serialDateNotice(name, firstValues) : undefined };
}

function settle(readings: readonly Reading[], disputed: Cell, clues: Clues): Reading | undefined {
  const isPlainlyPoint = clues.distrustsDecimalComma && !disputed.text.includes(',');
  if (isPlainlyPoint && readings[0].spelling === DECIMAL_POINT) return readings[0];
  const supported = readings.filter(({ spelling }) => clues.proven.has(spelling));
  return supported.length === 1 ? supported[0] : undefined;
}

function ambiguityNotice(name: string, example: string, spelling: Spelling): string {
  const start = `The column ${name} is text, because it is ambiguous whether «${example}»`;
  if (spelling.name !== DAY_FIRST)
    return `${start} has a decimal point or a decimal comma. ${howToSet(`'${DECIMAL_COMMA_OPTION}' = 'true'`, "'false'")}`;
  const advice = howToSet(patternOptionFor(example, 'd M'), patternOptionFor(example, 'M d'));
  return `${start} has the day or the month first. ${advice}`;
}

/** Only for a column that its owner probably takes for numbers or dates. */
function misfitNotice(name: string, { text, row }: Cell, values: readonly string[]): string | undefined {
  const areMostly = (form: RegExp): boolean => values.filter((value) => form.test(value)).length * 2 >= values.length;
  const shown = text.slice(0, SHOWN_CHARACTERS).toWellFormed();
  const start = `The column ${name} is text, because row ${row} has «${shown}».`;
  const nullAdvice = `If that stands for no value, set the option nullValue.`;
  if (areMostly(DATE_LIKE))
    return `${start} ${DATE_LIKE.test(text) ? 'Set dateFormat to read such dates.' : nullAdvice}`;
  if (!areMostly(NUMBER_LIKE) || CODE.test(text)) return undefined;
  return /\d/.test(text) ? start : `${start} ${nullAdvice}`;
}

function serialDateNotice(name: string, values: readonly string[]): string | undefined {
  const isNamedSo = DATE_NAME.test(name);
  const [low, high] = isNamedSo ? PLAUSIBLE_SERIALS : RECENT_SERIALS;
  const days = values.map((text) => Number(text.replace(',', '.')));
  if (!days.every((day) => day >= low && day <= high) || (!isNamedSo && days.length < 3)) return undefined;
  return `The column ${name} is read as numbers. If they are a spreadsheet's dates, they count days from DATE '1899-12-30'.`;
}
