import { type Kind, SQL_TYPES } from '../data/kinds.ts';
import { DECIMAL_SHAPES } from '../data/literals.ts';
import type { FormsByKind } from './form.ts';

const TO_NUMBER = ['{number}', '{number}', '{string}', '{bool}'];

/** Floats become text or decimals by way of their printed digits, so only those of the tables are cast there. */
const SOURCES: Partial<Record<Kind, readonly string[]>> = {
  bool: ['{number}', '{string}'],
  byte: TO_NUMBER,
  short: TO_NUMBER,
  int: [...TO_NUMBER, '{months}'],
  long: [...TO_NUMBER, '{timestamp}', '{duration}'],
  // Not INT or BIGINT: whether Spark rounds those on their way to a DOUBLE depends on its plan.
  float: ['{byte}', '{short}', '{double}', '{decimal}', '{string}', '{bool}'],
  double: [...TO_NUMBER, '{timestamp}'],
  decimal: ['{exact}', '{decimal}', '{string}', '{bool}', '{@double}'],
  string: ['{exact}', '{moment}', '{bool}', '{@double}', '{months}', '{duration}', '{ints}', '{map}', '{struct}'],
  binary: ['{string}'],
  date: ['{moment}', '{string}'],
  timestamp: ['{moment}', '{string}', '{int}', '{~decimal}', '{~double}'],
  ntz: ['{moment}', '{string}'],
  strings: ['{ints}'],
  doubles: ['{ints}'],
};

function castsTo(kind: Kind, sources: readonly string[]): string[] {
  const type = kind === 'decimal' ? `DECIMAL({${DECIMAL_SHAPES.join('|')}})` : SQL_TYPES[kind];
  return sources.flatMap((source) => {
    // In ANSI mode even tame strings are no numbers or dates.
    const mark = source === '{string}' ? '?' : '!';
    return [`${mark}CAST(${source} AS ${type})`, `TRY_CAST(${source} AS ${type})`];
  });
}

export const CAST_FORMS: FormsByKind = Object.fromEntries(
  Object.entries(SOURCES).map(([kind, sources]) => [kind, castsTo(kind as Kind, sources)]),
);
