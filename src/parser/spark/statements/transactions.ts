import type { Transaction } from '../../ast/index.ts';
import type { Cursor } from '../cursor.ts';
import { parsePostgresName } from '../directives/parts.ts';
import { endsStatement } from '../tokens/token.ts';

const WORDS_AFTER_BEGIN = ['WORK', 'TRANSACTION', 'ISOLATION', 'READ', 'DEFERRABLE'];
const ENDINGS = { COMMIT: 'commit', END: 'commit', ROLLBACK: 'rollback', ABORT: 'rollback' } as const;

/** Tells the BEGIN of a transaction from that of a script. */
export function beginsTransaction(cursor: Cursor): boolean {
  if (!cursor.at('BEGIN')) return false;
  if (endsStatement(cursor.peek(1)) || cursor.at('BEGIN', 'NOT', 'DEFERRABLE')) return true;
  return WORDS_AFTER_BEGIN.includes(cursor.peek(1).key) && cursor.peek(2).key !== ':';
}

export function acceptTransaction(cursor: Cursor): Transaction | undefined {
  if (cursor.context.inScript) return undefined;
  const node = { kind: 'transaction', position: cursor.position } as const;
  if (cursor.accept('START', 'TRANSACTION')) return { ...node, action: 'start', readOnly: parseModes(cursor) };
  if (cursor.accept('SAVEPOINT')) return { ...node, action: 'savepoint', savepoint: parseSavepoint(cursor) };
  if (cursor.accept('RELEASE')) return { ...node, action: 'release', savepoint: parseSavepoint(cursor) };
  const action = cursor.acceptChoice({ BEGIN: 'begin', ...ENDINGS });
  if (!action) return undefined;
  cursor.acceptAny('WORK', 'TRANSACTION');
  if (action === 'begin') return { ...node, action, readOnly: parseModes(cursor) };
  if (action === 'rollback' && cursor.accept('TO'))
    return { ...node, action: 'rollbackTo', savepoint: parseSavepoint(cursor) };
  cursor.accept('AND', 'NO', 'CHAIN');
  return { ...node, action };
}

function parseSavepoint(cursor: Cursor): string {
  if (cursor.at('SAVEPOINT') && !endsStatement(cursor.peek(1))) cursor.next();
  return parsePostgresName(cursor);
}

/** Whether the modes say READ ONLY. The others are read and dropped. */
function parseModes(cursor: Cursor): boolean {
  let readOnly = false;
  while (!endsStatement(cursor.peek())) {
    if (cursor.accept('READ')) readOnly = cursor.expectChoice({ ONLY: true, WRITE: false });
    else if (cursor.accept('ISOLATION', 'LEVEL')) parseIsolationLevel(cursor);
    else if (!cursor.accept('NOT', 'DEFERRABLE')) cursor.expect('DEFERRABLE');
    cursor.accept(',');
  }
  return readOnly;
}

function parseIsolationLevel(cursor: Cursor): void {
  if (cursor.accept('SERIALIZABLE') || cursor.accept('REPEATABLE', 'READ')) return;
  cursor.expect('READ');
  cursor.expectAny('COMMITTED', 'UNCOMMITTED');
}
