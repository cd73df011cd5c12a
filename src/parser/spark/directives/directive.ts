import type { Directive, DirectiveStatement } from '../../ast/index.ts';
import type { Cursor } from '../cursor.ts';
import { endsStatement } from '../tokens/token.ts';
import { parseCopy } from './copy.ts';
import { declaresCursor, parseDeclareCursor, parseFetch } from './cursors.ts';
import { parsePostgresName } from './parts.ts';
import { parseExecute, parsePrepare } from './prepared.ts';

const DISCARDED = { ALL: 'ALL', TEMP: 'TEMP', TEMPORARY: 'TEMP', PLANS: 'PLANS', SEQUENCES: 'SEQUENCES' } as const;

/** Each reads what follows the statement's first word. */
const DIRECTIVES: Readonly<Record<string, (cursor: Cursor) => Directive>> = {
  CLOSE: (cursor) => ({ kind: 'closeCursor', name: parseNameOrAll(cursor) }),
  COPY: parseCopy,
  DEALLOCATE: (cursor) => {
    if (!endsStatement(cursor.peek(1))) cursor.expect('PREPARE');
    return { kind: 'deallocate', name: parseNameOrAll(cursor) };
  },
  DECLARE: parseDeclareCursor,
  DISCARD: (cursor) => ({ kind: 'discard', target: cursor.expectChoice(DISCARDED) }),
  EXECUTE: parseExecute,
  FETCH: (cursor) => parseFetch(cursor, true),
  MOVE: (cursor) => parseFetch(cursor, false),
  PREPARE: parsePrepare,
  UNLISTEN: (cursor) => {
    if (!cursor.accept('*')) parsePostgresName(cursor);
    return { kind: 'unlisten' };
  },
};

/** Spark has a DECLARE and an EXECUTE of its own. */
export function startsDirective(cursor: Cursor): boolean {
  if (cursor.context.inScript || cursor.at('EXECUTE', 'IMMEDIATE')) return false;
  return cursor.at('DECLARE') ? declaresCursor(cursor) : Object.hasOwn(DIRECTIVES, cursor.peek().key);
}

export function parseDirective(cursor: Cursor): DirectiveStatement {
  const { position } = cursor;
  return { kind: 'directive', position, directive: cursor.expectChoice(DIRECTIVES)(cursor) };
}

function parseNameOrAll(cursor: Cursor): string | undefined {
  return cursor.accept('ALL') ? undefined : parsePostgresName(cursor);
}
