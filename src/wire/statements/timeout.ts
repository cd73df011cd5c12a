import type { Session } from '../../session/session-api.ts';
import { millisecondsOf } from '../../session/settings/duration.ts';

/** Cancels what the session is running once `statement_timeout` has passed. */
export async function withStatementTimeout<T>(session: Session, run: () => Promise<T>): Promise<T> {
  const limit = millisecondsOf(session.settings.statement_timeout ?? '0');
  const timer = limit ? setTimeout(() => session.cancel(), limit) : undefined;
  return run().finally(() => clearTimeout(timer));
}
