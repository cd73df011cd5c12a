import { SqlError } from '../../errors/sql-error.ts';
import { unescapeSparkString } from '../spark/tokens/string-escapes.ts';

/** One statement, up to its semicolon. Both texts are as long as what was written, so that positions carry over. */
export interface ScannedStatement {
  readonly start: number;
  /** Past the semicolon. */
  readonly end: number;
  /** With each plain string written so that a backslash in it is itself. */
  readonly standardText: string;
  /** With blanks for comments, and for what is in quotes unless that is a single word in double quotes. */
  readonly outline: string;
}

/** A comment, quote or semicolon, or a word: one may end in `e`, or hold `$`, without opening a string. */
const LANDMARK = /--|\/\*|[eE]?'|"|;|\$(?:[\p{L}_][\p{L}\w]*)?\$|[\p{L}_][\p{L}\w$]*/gu;
const COMMENT_BRACKET = /\/\*|\*\//g;
const LINE_END = /[\n\r]/g;

/** Where `backslashEscapes`, a plain string has Spark's escapes. What is never closed is left for the parser to refuse. */
export function scanStatement(source: string, start: number, backslashEscapes: boolean): ScannedStatement {
  let standardText = '';
  let outline = '';
  let copied = start;
  LANDMARK.lastIndex = start;
  let mark = LANDMARK.exec(source);
  for (; mark !== null && mark[0] !== ';'; mark = LANDMARK.exec(source)) {
    const end = endOfPassage(source, mark[0], mark.index, backslashEscapes);
    if (end === undefined) continue;
    const before = source.slice(copied, mark.index);
    const passage = source.slice(mark.index, end);
    const hasEscapes = backslashEscapes && mark[0] === "'" && end <= source.length && passage.includes('\\');
    standardText += before + (hasEscapes ? withoutEscapes(passage, mark.index) : passage);
    outline += before + outlineOf(passage);
    copied = end;
    LANDMARK.lastIndex = end;
  }
  const rest = source.slice(copied, mark?.index);
  const end = mark === null ? source.length : mark.index + 1;
  return { start, end, standardText: standardText + rest, outline: outline + rest };
}

/** Infinite where the passage is never closed, and undefined for a word. */
function endOfPassage(source: string, mark: string, at: number, backslashEscapes: boolean): number | undefined {
  const inside = at + mark.length;
  if (mark === '--') {
    LINE_END.lastIndex = inside;
    return LINE_END.exec(source)?.index ?? Infinity;
  }
  if (mark === '/*') return endOfComment(source, at);
  if (mark === '"') return endOfQuoted(source, inside, '"', false);
  if (mark.endsWith("'")) return endOfQuoted(source, inside, "'", backslashEscapes || mark !== "'");
  if (!mark.startsWith('$')) return undefined;
  const closing = source.indexOf(mark, inside);
  return closing < 0 ? Infinity : closing + mark.length;
}

function endOfQuoted(source: string, inside: number, quote: string, backslashEscapes: boolean): number {
  for (let at = inside; at < source.length; at++) {
    if (source[at] === '\\' && backslashEscapes) at++;
    else if (source[at] === quote && source[at + 1] === quote) at++;
    else if (source[at] === quote) return at + 1;
  }
  return Infinity;
}

function endOfComment(source: string, start: number): number {
  COMMENT_BRACKET.lastIndex = start;
  let depth = 0;
  do {
    const bracket = COMMENT_BRACKET.exec(source);
    if (bracket === null) return Infinity;
    depth += bracket[0] === '/*' ? 1 : -1;
  } while (depth > 0);
  return COMMENT_BRACKET.lastIndex;
}

function withoutEscapes(literal: string, position: number): string {
  const value = unescapeSparkString(literal.slice(1, -1), "'");
  if (value.includes('\0')) {
    throw new SqlError('PARSE_SYNTAX_ERROR', 'A string in the Postgres dialect cannot hold a NUL.', { position });
  }
  return `'${value.replaceAll("'", "''")}'`.padEnd(literal.length);
}

function outlineOf(passage: string): string {
  if (/^"\w+"$/.test(passage)) return passage;
  const isComment = passage.startsWith('--') || passage.startsWith('/*');
  return (isComment ? '' : "'").padEnd(passage.length);
}
