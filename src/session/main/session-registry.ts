import type { SessionActivity } from '../../catalog/postgres/server-state.ts';
import type { SessionSignal } from '../../functions/postgres/catalog/system-catalog.ts';

export interface RegisteredSession {
  activity(): SessionActivity;
  signal(signal: SessionSignal): void;
  close(): void;
}

/** The open sessions by their ids, for statements that watch or stop other sessions. */
export class SessionRegistry {
  private readonly sessions = new Map<number, RegisteredSession>();

  add(id: number, session: RegisteredSession): void {
    this.sessions.set(id, session);
  }

  remove(id: number): void {
    this.sessions.delete(id);
  }

  closeAll(): void {
    for (const session of this.sessions.values()) session.close();
  }

  list(): SessionActivity[] {
    return [...this.sessions.values()].map((session) => session.activity());
  }

  signal(id: number, signal: SessionSignal): void {
    this.sessions.get(id)?.signal(signal);
  }
}
