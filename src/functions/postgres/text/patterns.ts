import { notImplemented, SqlError } from '../../../errors/sql-error.ts';

const POSIX_CLASSES: Readonly<Record<string, string>> = {
  alnum: '\\p{L}\\p{Nd}',
  alpha: '\\p{L}',
  ascii: '\\x00-\\x7f',
  blank: ' \\t',
  cntrl: '\\p{Cc}',
  digit: '0-9',
  graph: '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}',
  lower: '\\p{Ll}',
  print: '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S} ',
  punct: '\\p{P}\\p{S}',
  space: '\\s',
  upper: '\\p{Lu}',
  word: '\\p{L}\\p{Nd}_',
  xdigit: '0-9A-Fa-f',
};

const WORD = `[${POSIX_CLASSES.word}]`;
const WORD_START = `(?<!${WORD})(?=${WORD})`;
const WORD_END = `(?<=${WORD})(?!${WORD})`;

/** The escapes that JavaScript lacks, or gives another meaning. */
const ESCAPES: Readonly<Record<string, string>> = {
  a: '\\x07',
  b: '\\x08',
  e: '\\x1b',
  A: '(?<![^])',
  B: '\\\\',
  Z: '(?![^])',
  m: WORD_START,
  M: WORD_END,
  y: `(?:${WORD_START}|${WORD_END})`,
  Y: `(?!${WORD_START}|${WORD_END})`,
  w: WORD,
  W: `[^${POSIX_CLASSES.word}]`,
};

/** An escape, a whole bracket expression, a bound, or a character that JavaScript wants escaped. */
const PIECE = /\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\])*\]|\{\d+(?:,\d*)?\}|[{}\]]/gsu;
const BRACKET_PIECE = /\[:(\w+):\]|\\.|[[\]]/gsu;

function escaped(character: string): string {
  return `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

export function invalidPattern(pattern: string): SqlError {
  return new SqlError('INVALID_REGULAR_EXPRESSION', `'${pattern}' is not a valid pattern.`);
}

/** One of Postgres's regular expressions, as a global one of JavaScript. */
export function compileRegex(written: string, flags = ''): RegExp {
  const [, embedded = '', pattern] = /^(?:\(\?([a-z]+)\))?(.*)$/s.exec(written) ?? [];
  const options = flags + embedded;
  const unknown = /[^cgimns]/.exec(options);
  if (unknown !== null) throw notImplemented(`the flag ${unknown[0]} of a regular expression`);
  const ignoresCase = options.lastIndexOf('i') > options.lastIndexOf('c');
  try {
    return new RegExp(
      pattern.replace(PIECE, translatePiece),
      `gu${/[mn]/.test(options) ? 'm' : 's'}${ignoresCase ? 'i' : ''}`,
    );
  } catch {
    throw invalidPattern(written);
  }
}

function translatePiece(piece: string): string {
  if (piece.startsWith('\\')) return translateEscape(piece);
  if (!piece.startsWith('[')) return piece.length === 1 ? escaped(piece) : piece;
  const inside = piece.slice(1, -1).replace(BRACKET_PIECE, (part, className?: string) => {
    if (className !== undefined) return POSIX_CLASSES[className] ?? '\\p{}';
    if (part === '\\w') return POSIX_CLASSES.word;
    return part.startsWith('\\') ? translateEscape(part) : escaped(part);
  });
  return `[${inside}]`;
}

function translateEscape(sequence: string): string {
  const character = sequence.slice(1);
  return /[a-z\d]/i.test(character) ? (ESCAPES[character] ?? sequence) : escaped(character);
}

/** A pattern of LIKE as Spark takes it: with a backslash as its escape, and only before what is special. */
export function likePattern(pattern: string, escapeCharacter = '\\'): string {
  let result = '';
  let isEscaped = false;
  for (const character of pattern) {
    if (!isEscaped && character === escapeCharacter) {
      isEscaped = true;
      continue;
    }
    result += character === '\\' || (isEscaped && '%_'.includes(character)) ? `\\${character}` : character;
    isEscaped = false;
  }
  if (isEscaped) throw new SqlError('INVALID_FORMAT.ESC_AT_THE_END', `The pattern '${pattern}' ends with its escape.`);
  return result;
}

/** The regular expression for a pattern of SIMILAR TO. */
export function similarPattern(pattern: string, escapeCharacter = '\\'): string {
  const replacements: Readonly<Record<string, string>> = {
    '%': '.*',
    _: '.',
    '(': '(?:',
    '.': '\\.',
    '^': '\\^',
    $: '\\$',
    '\\': '\\\\',
  };
  let result = '';
  let isEscaped = false;
  let inBrackets = false;
  for (const character of pattern) {
    if (isEscaped && character === '"') throw notImplemented('marking a part of a SIMILAR pattern');
    if (isEscaped) result += `\\${character}`;
    else if (character !== escapeCharacter) result += inBrackets ? character : (replacements[character] ?? character);
    if (!isEscaped && '[]'.includes(character)) inBrackets = character === '[';
    isEscaped = !isEscaped && character === escapeCharacter;
  }
  return `^(?:${result})$`;
}
