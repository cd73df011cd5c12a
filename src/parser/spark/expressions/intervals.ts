import type { IntervalAmount, IntervalForm, IntervalLiteral, IntervalUnit } from '../../ast/index.ts';
import { atString, parseString } from '../constants.ts';
import type { Cursor } from '../cursor.ts';

const RANGE_UNITS: Readonly<Record<string, IntervalUnit>> = {
  YEAR: 'year',
  MONTH: 'month',
  DAY: 'day',
  HOUR: 'hour',
  MINUTE: 'minute',
  SECOND: 'second',
};

const UNITS: Readonly<Record<string, IntervalUnit>> = {
  ...RANGE_UNITS,
  WEEK: 'week',
  MILLISECOND: 'millisecond',
  MICROSECOND: 'microsecond',
  NANOSECOND: 'nanosecond',
};

interface Term extends IntervalAmount {
  readonly isString: boolean;
  readonly to?: IntervalUnit;
}

export function startsInterval(cursor: Cursor): boolean {
  return cursor.at('INTERVAL') && (atString(cursor, 1) || startsTerm(cursor, 1));
}

export function parseInterval(cursor: Cursor): IntervalLiteral {
  const position = cursor.next().start;
  if (!startsTerm(cursor, 0))
    return { kind: 'intervalLiteral', position, form: { kind: 'text', text: parseString(cursor) } };
  const terms: Term[] = [];
  while (startsTerm(cursor, 0)) terms.push(parseTerm(cursor));
  return { kind: 'intervalLiteral', position, form: formOf(cursor, terms, position) };
}

function formOf(cursor: Cursor, terms: readonly Term[], position: number): IntervalForm {
  if (terms.length > 1 && terms.some((term) => term.to)) {
    throw cursor.invalid('An interval written with TO can have no other part.', position);
  }
  const [{ value: text, unit: from, to, isString }] = terms;
  if (to && !isString) throw cursor.invalid('The value of an interval written with TO must be a string.', position);
  if (to) return { kind: 'range', text, from, to };
  const worded = terms.find(({ value }) => /[a-z]/i.test(value));
  if (worded) throw cursor.invalid(`Only a number can stand before a unit, not '${worded.value}'.`, position);
  return { kind: 'units', amounts: terms.map(({ value, unit }) => ({ value, unit })) };
}

function startsTerm(cursor: Cursor, ahead: number): boolean {
  const valueAhead = ['+', '-'].includes(cursor.peek(ahead).key) ? ahead + 1 : ahead;
  const { kind, text } = cursor.peek(valueAhead);
  const isValue = kind === 'string' || (kind === 'number' && /^[\d.]+$/.test(text));
  return isValue && singular(cursor.peek(valueAhead + 1).key) in UNITS;
}

function parseTerm(cursor: Cursor): Term {
  const isNegated = cursor.acceptChoice({ '-': true, '+': false });
  const { kind, text } = cursor.next();
  const { key } = cursor.next();
  const to = key in RANGE_UNITS && cursor.accept('TO') ? cursor.expectChoice(RANGE_UNITS) : undefined;
  return { value: isNegated ? flipSign(text) : text, unit: UNITS[singular(key)], isString: kind === 'string', to };
}

function flipSign(text: string): string {
  return text.startsWith('-') ? text.slice(1) : `-${text}`;
}

function singular(word: string): string {
  return word.endsWith('S') ? word.slice(0, -1) : word;
}
