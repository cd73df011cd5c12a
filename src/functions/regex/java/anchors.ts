import { notImplemented } from '../../../errors/sql-error.ts';
import type { PatternReader } from './pattern-reader.ts';

const TERMINATORS = String.raw`\n\r\x85\u2028\u2029`;
const NOT_INSIDE_CRLF = String.raw`(?!(?<=\r)\n)`;
const WORD_CHARACTER = String.raw`[\p{L}\p{Nd}\p{Mn}_]`;
const WORD_BOUNDARY = `(?:(?<=${WORD_CHARACTER})(?!${WORD_CHARACTER})|(?<!${WORD_CHARACTER})(?=${WORD_CHARACTER}))`;

/** Reads the constructs that depend on what a line or a word is, where Java and JavaScript disagree. */
export function acceptLineOrWordConstruct(reader: PatternReader): string | undefined {
  const construct = reader.match(/[.^$]|\\(?:b\{g\}|[AzZbBRGX])/y)?.[0];
  const terminators = reader.has('d') ? '\\n' : TERMINATORS;
  const betweenLines = reader.has('d') ? '' : NOT_INSIDE_CRLF;
  const lastLineEnd = `(?=(?:${reader.has('d') ? '' : '\\r\\n|'}[${terminators}])?$)${betweenLines}`;
  switch (construct) {
    case undefined:
      return undefined;
    case '.':
      return reader.has('s') ? '[^]' : `[^${terminators}]`;
    case '^':
      return reader.has('m') ? `(?<![^${terminators}])(?!$)${betweenLines}` : '^';
    case '$':
      return reader.has('m') ? `(?![^${terminators}])${betweenLines}` : lastLineEnd;
    case '\\A':
      return '^';
    case '\\z':
      return '$';
    case '\\Z':
      return lastLineEnd;
    case '\\b':
      return WORD_BOUNDARY;
    case '\\B':
      return `(?!${WORD_BOUNDARY})`;
    case '\\R':
      return `(?:\\r\\n|[\\v\\f${TERMINATORS}])`;
    default:
      throw notImplemented(`${construct} in a pattern`);
  }
}
