import { atPosition, notImplemented } from '../../../errors/sql-error.ts';
import { type CopyLayout, type CopyOptionValue, copyLayout } from '../../../results/postgres/copy-layout.ts';
import type { CopyIn, CopyOut } from '../../ast/index.ts';
import { atString, parseString } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { endsStatement } from '../tokens/token.ts';
import { parseEnclosedText, parsePostgresName } from './parts.ts';

type Option = [name: string, value: CopyOptionValue];

export function parseCopy(cursor: Cursor): CopyIn | CopyOut {
  if (cursor.at('(')) {
    const query = parseEnclosedText(cursor);
    cursor.expect('TO');
    return { kind: 'copyOut', query, layout: parseLayout(cursor) };
  }
  const offset = cursor.position;
  const table = cursor.sourced(parseTableName);
  const columns = cursor.at('(') ? cursor.parenthesized(() => cursor.sourced(parseNames)) : undefined;
  if (cursor.expectChoice({ FROM: true, TO: false })) {
    return { kind: 'copyIn', table: table.tree, columns: columns?.tree, layout: parseLayout(cursor) };
  }
  const head = `SELECT ${columns?.text ?? '*'} FROM `;
  const query = { sql: head + table.text, offset: offset - head.length };
  return { kind: 'copyOut', query, layout: parseLayout(cursor) };
}

function parseTableName(cursor: Cursor): string[] {
  const parts = [parseCatalogName(cursor)];
  while (cursor.accept('.')) parts.push(parseCatalogName(cursor));
  return parts;
}

function parseNames(cursor: Cursor): string[] {
  return cursor.list(parseCatalogName);
}

/** The catalog has its own rule for case. */
function parseCatalogName(cursor: Cursor): string {
  return cursor.peek().kind === 'word' ? cursor.next().text : parsePostgresName(cursor);
}

/** Reads from STDIN or STDOUT on. */
function parseLayout(cursor: Cursor): CopyLayout {
  const { position } = cursor;
  if (atString(cursor) || cursor.at('PROGRAM')) {
    throw notImplemented("COPY with the server's files or programs", { position, hint: "Use psql's \\copy." });
  }
  cursor.expectAny('STDIN', 'STDOUT');
  cursor.accept('WITH');
  const options = cursor.at('(') ? cursor.parenthesizedList(parseOption) : [];
  while (!endsStatement(cursor.peek())) options.push(parseBareOption(cursor));
  return atPosition(position, () => copyLayout(new Map(options)));
}

function parseOption(cursor: Cursor): Option {
  const name = parsePostgresName(cursor);
  if (cursor.atAny(',', ')')) return [name, 'true'];
  if (cursor.at('(')) return [name, cursor.parenthesized(parseNames)];
  return [name, atString(cursor) ? parseString(cursor) : cursor.next().text];
}

/** The older form, without parentheses, which drivers still write. */
function parseBareOption(cursor: Cursor): Option {
  if (cursor.atAny('BINARY', 'CSV')) return ['format', cursor.next().text];
  if (cursor.atAny('HEADER', 'FREEZE')) return [parsePostgresName(cursor), 'true'];
  if (cursor.accept('FORCE', 'QUOTE')) return ['force_quote', cursor.accept('*') ? '*' : parseNames(cursor)];
  if (cursor.accept('FORCE', 'NOT', 'NULL')) return ['force_not_null', parseNames(cursor)];
  if (cursor.accept('FORCE', 'NULL')) return ['force_null', parseNames(cursor)];
  if (cursor.at('WHERE')) throw notImplemented('COPY with WHERE', { position: cursor.position });
  if (!cursor.atAny('DELIMITER', 'NULL', 'QUOTE', 'ESCAPE', 'ENCODING')) throw cursor.unexpected('an option of COPY');
  const name = parsePostgresName(cursor);
  cursor.accept('AS');
  return [name, parseString(cursor)];
}
