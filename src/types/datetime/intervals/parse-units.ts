import { SqlError } from '../../../errors/sql-error.ts';
import { addExact, type Exact, fitsInt64, multiplyExact, toExact } from '../../exact.ts';
import type { CalendarInterval } from '../../value.ts';
import { fitsInt32 } from '../micros.ts';
import { parseFraction, trimBlanks } from '../parse.ts';
import { DAYS_PER_WEEK, MICROS_PER_UNIT, MONTHS_PER_YEAR } from '../units.ts';

/** For each unit: the part of a calendar interval that it adds to, and how much. */
const UNITS = new Map<string, readonly [part: number, size: number]>([
  ['year', [0, MONTHS_PER_YEAR]],
  ['month', [0, 1]],
  ['week', [1, DAYS_PER_WEEK]],
  ['day', [1, 1]],
  ['hour', [2, MICROS_PER_UNIT.hour]],
  ['minute', [2, MICROS_PER_UNIT.minute]],
  ['second', [2, MICROS_PER_UNIT.second]],
  ['millisecond', [2, MICROS_PER_UNIT.millisecond]],
  ['microsecond', [2, 1]],
]);

const MAX_FRACTION_DIGITS = 9;

export interface UnitsInterval {
  readonly value: CalendarInterval;
  /** The units that were written, in the singular. */
  readonly units: readonly string[];
}

interface Term {
  readonly sign: 1 | -1;
  readonly whole: Exact;
  readonly fraction: string | undefined;
  readonly unit: string;
}

/** Reads `[interval] 1 year -2 days 3.5 seconds`, or raises INVALID_INTERVAL_FORMAT. */
export function parseUnitsInterval(text: string): UnitsInterval {
  const words = trimBlanks(text.toLowerCase()).split(/[ \t-\r]+/);
  if (words[0] === 'interval') words.shift();
  else if (words[0].startsWith('interval')) throw invalid('INVALID_PREFIX', text, `it starts with '${words[0]}'`);
  if (!words[0]) throw invalid('INPUT_IS_EMPTY', text, 'it is empty');

  const parts: Exact[] = [0, 0, 0];
  const units: string[] = [];
  for (words.reverse(); words.length > 0; ) {
    const term = takeTerm(words, text);
    addTerm(parts, term, text);
    units.push(term.unit);
  }
  return { value: [Number(parts[0]), Number(parts[1]), parts[2]], units };
}

export function parseCalendarInterval(text: string): CalendarInterval | undefined {
  try {
    return parseUnitsInterval(text).value;
  } catch (thrown) {
    if (thrown instanceof SqlError) return undefined;
    throw thrown;
  }
}

/** Takes a number and its unit from the end of `words`, which are in reverse. */
function takeTerm(words: string[], text: string): Term {
  const first = words.pop() ?? '';
  if (!/^[-+.\d]/.test(first)) throw invalid('UNRECOGNIZED_NUMBER', text, `'${first}' is not a number`);
  const number = first.replace(/^[+-]/, '') || words.pop();
  if (number === undefined) throw invalid('MISSING_NUMBER', text, `a number must follow '${first}'`);
  const match = /^(\d*)(?:\.(\d*))?$/.exec(number);
  if (!match || (first === '.' && words.length > 0))
    throw invalid('INVALID_VALUE', text, `'${number}' is not a number`);
  const [, whole, fraction] = match;
  if (fraction?.length > MAX_FRACTION_DIGITS) {
    throw invalid('INVALID_PRECISION', text, `'${number}' is finer than a nanosecond`);
  }
  const unit = words.pop()?.replace(/s$/, '');
  if (unit === undefined) throw invalid('MISSING_UNIT', text, `a unit must follow '${number}'`);
  return { sign: first.startsWith('-') ? -1 : 1, whole: toExact(BigInt(whole)), fraction, unit };
}

function addTerm(parts: Exact[], { sign, whole, fraction, unit }: Term, text: string): void {
  if (fraction !== undefined && !unit.startsWith('s')) {
    throw invalid('INVALID_FRACTION', text, 'only seconds can have a fraction');
  }
  const place = UNITS.get(unit);
  if (!place) throw invalid('INVALID_UNIT', text, `'${unit}' is not a unit`);
  const [part, size] = place;
  const amount = addExact(multiplyExact(whole, size), parseFraction(fraction));
  parts[part] = addExact(parts[part], multiplyExact(amount, sign));
  const fits = part === 2 ? fitsInt64(parts[part]) : fitsInt32(parts[part]);
  if (!fits) throw invalid('ARITHMETIC_EXCEPTION', text, 'it is too long');
}

function invalid(subclass: string, text: string, reason: string): SqlError {
  return new SqlError(`INVALID_INTERVAL_FORMAT.${subclass}`, `Cannot read '${text}' as an interval: ${reason}.`);
}
