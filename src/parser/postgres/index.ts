import { Pending } from '../../errors/pending.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { hasBackslashEscapes } from '../../types/dialect.ts';
import type { ParsedStatement, Relation } from '../ast/index.ts';
import type { ParseOptions } from '../spark/syntax-settings.ts';
import { type ScannedStatement, scanStatement } from './scanner.ts';

let reader: typeof import('./read.ts') | undefined;

async function loadReader(): Promise<void> {
  reader = await import('./read.ts');
}

/** Finds the statement that starts at or after `offset`, without the grammar. */
export function scanPostgresStatement(source: string, offset: number, options: ParseOptions): ScannedStatement {
  const backslashEscapes = hasBackslashEscapes(options.settings);
  let scanned = scanStatement(source, offset, backslashEscapes);
  while (scanned.end < source.length && scanned.outline.trim() === '') {
    scanned = scanStatement(source, scanned.end, backslashEscapes);
  }
  return scanned;
}

/** Throws `Pending` on a thread's first call, while the grammar is loaded. */
export function parsePostgresStatement(source: string, scanned: ScannedStatement): ParsedStatement | undefined {
  if (reader === undefined) throw new Pending(loadReader());
  return reader.readStatement(source, scanned);
}

export function parsePostgresQuery(sql: string, options: ParseOptions): Relation {
  const statement = parsePostgresStatement(sql, scanPostgresStatement(sql, 0, options))?.statement;
  if (statement?.kind !== 'query') throw new SqlError('PARSE_SYNTAX_ERROR', 'A query is needed here.');
  return statement.query;
}
