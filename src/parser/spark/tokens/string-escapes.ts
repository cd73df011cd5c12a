import { SqlError } from '../../../errors/sql-error.ts';

const MAX_CODE_POINT = 0x10ffff;

const SPARK_ESCAPE = /\\(?:u([\da-fA-F]{4})|U([\da-fA-F]{8})|([01][0-7]{2})|(.))|''|""/gs;
const POSTGRES_ESCAPE = /\\(?:u([\da-fA-F]{4})|(?:U([\da-fA-F]{8})|x([\da-fA-F]{1,2}))|([0-7]{1,3})|(.))|''/gs;

/** `\%` and `\_` keep their backslash, for LIKE. */
const SPARK_LETTERS: Readonly<Record<string, string>> = {
  0: '\0',
  b: '\b',
  n: '\n',
  r: '\r',
  t: '\t',
  Z: '\x1a',
  '%': '\\%',
  _: '\\_',
};

const POSTGRES_LETTERS: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

/** The value of a string literal, from the text between its quotes. */
export function unescapeSparkString(body: string, quote: string): string {
  return body.replace(SPARK_ESCAPE, (match: string, ...[unit, point, octal, letter]: (string | undefined)[]) => {
    if (letter !== undefined) return SPARK_LETTERS[letter] ?? letter;
    if (match.startsWith('\\')) return numberedCharacter(unit ?? point, octal);
    return match.startsWith(quote) ? quote : match;
  });
}

/** The value of `E'…'`, the form in which Postgres drivers quote text that holds a backslash. */
export function unescapePostgresString(body: string): string {
  return body.replace(
    POSTGRES_ESCAPE,
    (match: string, ...[unit, point, byte, octal, letter]: (string | undefined)[]) => {
      if (letter !== undefined) return POSTGRES_LETTERS[letter] ?? letter;
      return match === "''" ? "'" : numberedCharacter(unit ?? point ?? byte, octal);
    },
  );
}

function numberedCharacter(hex: string | undefined, octal = ''): string {
  const point = hex === undefined ? Number.parseInt(octal, 8) : Number.parseInt(hex, 16);
  if (point > MAX_CODE_POINT) throw new SqlError('PARSE_SYNTAX_ERROR', `No character has the number ${hex}.`);
  return String.fromCodePoint(point);
}
