import { type FieldParser, fieldParser } from '../../../functions/csv/text/field-parser.ts';
import { booleanOption, type FormatOptions, textOption } from '../../../functions/options/format-options.ts';
import { BOOLEAN, type DataType } from '../../../types/data-type.ts';
import type { Environment } from '../../../types/environment.ts';
import { dateSpellings } from './date-spellings.ts';
import { DECIMAL_COMMA, DECIMAL_POINT } from './number-spellings.ts';

/** Whether numbers are written as `1.234,5`. Guessed where absent. */
export const DECIMAL_COMMA_OPTION = 'decimalComma';

const SPACE = 0x20;

/** One way in which people write a family of values. It refuses text that only resembles one, such as a postcode. */
export interface Spelling {
  readonly name: string;
  /** Each holds the values of those before it. */
  readonly types: readonly DataType[];
  parser(type: DataType): FieldParser;
}

/** Those that the options allow, with the more usual first. */
export function spellingsUnder(options: FormatOptions, env: Environment): Spelling[] {
  const numbers = [DECIMAL_POINT, DECIMAL_COMMA].filter((spelling) => {
    const hasComma = spelling === DECIMAL_COMMA;
    return booleanOption(options, DECIMAL_COMMA_OPTION, hasComma) === hasComma;
  });
  const truth: Spelling = { name: 'true/false', types: [BOOLEAN], parser: (type) => fieldParser(type, options, env) };
  return [...numbers, ...dateSpellings(options, env), truth];
}

/** The option that records the spelling of the column at a position. */
export function spellingOption(position: number): string {
  return `firesteel.column${position + 1}`;
}

/** Reads a column as it was guessed to be spelled, if it was. */
export function guessedParser(
  position: number,
  type: DataType,
  options: FormatOptions,
  env: Environment,
): FieldParser | undefined {
  const name = textOption(options, spellingOption(position));
  const spelling = name && spellingsUnder(options, env).find((candidate) => candidate.name === name);
  return spelling ? ignoringBlanks(spelling.parser(type)) : undefined;
}

export function ignoringBlanks(parse: FieldParser): FieldParser {
  return (bytes, fieldStart, fieldEnd) => {
    let start = fieldStart;
    let end = fieldEnd;
    while (start < end && bytes[start] <= SPACE) start++;
    while (start < end && bytes[end - 1] <= SPACE) end--;
    return start === end ? null : parse(bytes, start, end);
  };
}
