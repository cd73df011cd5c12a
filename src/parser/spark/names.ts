import { SqlError } from '../../errors/sql-error.ts';
import { RESERVED_KEYWORDS } from '../../types/keywords.ts';
import { Cursor } from './cursor.ts';
import { Lexer } from './tokens/lexer.ts';
import { isName, type Token } from './tokens/token.ts';

export function atIdentifier(cursor: Cursor, ahead = 0): boolean {
  const token = cursor.peek(ahead);
  return isName(token) && !(cursor.settings.reservedKeywords && RESERVED_KEYWORDS.has(token.key));
}

/** A word or a quoted name, where `IDENTIFIER('…')` is not allowed. */
export function parseSimpleIdentifier(cursor: Cursor): string {
  if (!atIdentifier(cursor) || cursor.peek().kind === 'nameLiteral') throw cursor.unexpected('a name');
  const { kind, text, start } = cursor.next();
  if (kind === 'word' && /\W/.test(text)) throw needsQuotes(cursor, text, start);
  return text;
}

/** One token's worth of a dotted name. Only `IDENTIFIER('a.b')` gives several parts. */
export function parseNameParts(cursor: Cursor): string[] {
  if (cursor.peek().kind !== 'nameLiteral') return [parseSimpleIdentifier(cursor)];
  return partsOfLiteral(cursor, cursor.next());
}

/** A name of one part, outside expressions. */
export function parseIdentifier(cursor: Cursor): string {
  const { position } = cursor;
  const parts = parseNameParts(cursor);
  if (parts.length > 1) {
    throw cursor.error('IDENTIFIER_TOO_MANY_NAME_PARTS', `The name ${parts.join('.')} must have one part.`, position);
  }
  rejectHyphen(cursor, position);
  return parts[0];
}

export function parseIdentifierList(cursor: Cursor): string[] {
  return cursor.parenthesizedList(parseIdentifier);
}

export function parseDottedName(cursor: Cursor): string[] {
  const { position } = cursor;
  const parts = parseNameParts(cursor);
  while (cursor.accept('.')) parts.push(...parseNameParts(cursor));
  rejectHyphen(cursor, position);
  return parts;
}

/** Reads all that the cursor has left as one name. */
function parseWholeName(cursor: Cursor): string[] {
  const parts = parseDottedName(cursor);
  if (cursor.peek().kind !== 'end') throw cursor.unexpected('the end of the name');
  return parts;
}

function partsOfLiteral(cursor: Cursor, { text, start }: Token): string[] {
  try {
    return parseWholeName(new Cursor(new Lexer(text), cursor.settings));
  } catch (thrown) {
    if (thrown instanceof SqlError) thrown.position = start;
    throw thrown;
  }
}

function rejectHyphen(cursor: Cursor, start: number): void {
  if (!cursor.at('-') || !isName(cursor.peek(1))) return;
  while (cursor.at('-') && isName(cursor.peek(1))) {
    cursor.next();
    cursor.next();
  }
  throw needsQuotes(cursor, cursor.textSince(start), start);
}

function needsQuotes(cursor: Cursor, name: string, position: number): SqlError {
  const sentence = `The name ${name} has more than ASCII letters, digits and underscores. Put it in backquotes.`;
  return cursor.error('INVALID_IDENTIFIER', sentence, position);
}
