import { SqlError } from '../errors/sql-error.ts';

export const DEFAULT_MAX_CONNECTIONS = 1000;
/** Connections that have not logged in yet. They have a count of their own, so that a full server can still be told to cancel. */
export const MAX_ARRIVALS = 1000;
export const LOGIN_TIMEOUT_MS = 30_000;
export const MAX_MESSAGE_BYTES = 64 << 20;

const MOST_PER_CONNECTION = { 'prepared statements': 10_000, portals: 1000, cursors: 1000 };

/** Fails where a connection that has `count` of them may not have another. */
export function checkRoomFor(kind: keyof typeof MOST_PER_CONNECTION, count: number): void {
  const limit = MOST_PER_CONNECTION[kind];
  if (count < limit) return;
  throw new SqlError('CONNECTION_LIMIT_EXCEEDED', `A connection may have at most ${limit} ${kind}.`, {
    hint: 'Close those that are no longer needed.',
  });
}
