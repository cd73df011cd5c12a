import type { DeclareCursor, Fetch } from '../../ast/index.ts';
import { parseInteger } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { endsStatement } from '../tokens/token.ts';
import { parseInnerStatement, parsePostgresName } from './parts.ts';

type Movement = Pick<Fetch, 'direction' | 'count'>;

const CURSOR_OPTIONS = ['BINARY', 'ASENSITIVE', 'INSENSITIVE', 'NO', 'SCROLL'];

const NAMED_MOVEMENTS: Readonly<Record<string, Movement>> = {
  NEXT: { direction: 'forward', count: 1 },
  PRIOR: { direction: 'forward', count: -1 },
  FIRST: { direction: 'absolute', count: 1 },
  LAST: { direction: 'absolute', count: -1 },
};

/** At `DECLARE name [options] CURSOR`. */
export function declaresCursor(cursor: Cursor): boolean {
  let ahead = 2;
  while (CURSOR_OPTIONS.includes(cursor.peek(ahead).key)) ahead++;
  return cursor.peek(ahead).key === 'CURSOR' && ['FOR', 'WITH', 'WITHOUT'].includes(cursor.peek(ahead + 1).key);
}

export function parseDeclareCursor(cursor: Cursor): DeclareCursor {
  const name = parsePostgresName(cursor);
  const options: string[] = [];
  while (!cursor.accept('CURSOR')) options.push(cursor.next().key);
  const withHold = cursor.accept('WITH', 'HOLD');
  if (!withHold) cursor.accept('WITHOUT', 'HOLD');
  cursor.expect('FOR');
  const isBinary = options.includes('BINARY');
  return { kind: 'declareCursor', name, isBinary, withHold, query: parseInnerStatement(cursor) };
}

export function parseFetch(cursor: Cursor, sendsRows: boolean): Fetch {
  const movement = endsStatement(cursor.peek(1)) ? NAMED_MOVEMENTS.NEXT : parseMovement(cursor);
  cursor.acceptAny('FROM', 'IN');
  return { kind: 'fetch', name: parsePostgresName(cursor), sendsRows, ...movement };
}

function parseMovement(cursor: Cursor): Movement {
  const named = cursor.acceptChoice(NAMED_MOVEMENTS);
  if (named !== undefined) return named;
  const direction = cursor.acceptChoice({ ABSOLUTE: 'absolute', RELATIVE: 'relative' });
  if (direction !== undefined) return { direction, count: parseSignedInteger(cursor) };
  const sign = cursor.acceptChoice({ FORWARD: 1, BACKWARD: -1 }) ?? 1;
  if (cursor.accept('ALL')) return { direction: 'forward', count: sign * Number.POSITIVE_INFINITY };
  const hasCount = cursor.peek().kind === 'number' || cursor.atAny('+', '-');
  return { direction: 'forward', count: sign * (hasCount ? parseSignedInteger(cursor) : 1) };
}

function parseSignedInteger(cursor: Cursor): number {
  return (cursor.acceptChoice({ '+': 1, '-': -1 }) ?? 1) * parseInteger(cursor);
}
