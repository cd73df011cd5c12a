import type { IncomingMessage } from 'node:http';
import type { Identity } from '../../access/identity.ts';
import type { Engine } from '../../session/session-api.ts';
import { RequestError } from '../failure.ts';
import { HttpSession } from '../http-session.ts';

const TABS_PER_USER = 32;
const IDLE_LIMIT_MS = 3600 * 1000;

interface Tab {
  readonly user: string;
  readonly session: HttpSession;
  readonly expiry: NodeJS.Timeout;
}

/** A session for each tab of a browser, so that its settings and temporary views last from one run to the next. */
export class Tabs {
  private readonly engine: Engine;
  /** In order of last use. */
  private readonly tabs = new Map<string, Tab>();

  constructor(engine: Engine) {
    this.engine = engine;
  }

  sessionOf(identity: Identity, request: IncomingMessage): HttpSession {
    const key = keyOf(identity, request);
    if (this.tabs.get(key)?.session.isClosed) this.remove(key);
    const tab = this.tabs.get(key) ?? this.open(key, identity, request);
    this.tabs.delete(key);
    this.tabs.set(key, tab);
    tab.expiry.refresh();
    return tab.session;
  }

  close(identity: Identity, request: IncomingMessage): void {
    this.remove(keyOf(identity, request));
  }

  private open(key: string, identity: Identity, request: IncomingMessage): Tab {
    this.makeRoom(identity.user);
    const session = new HttpSession(this.engine, identity, 'console', request);
    const expiry: NodeJS.Timeout = setTimeout(
      () => (session.isBusy ? expiry.refresh() : this.remove(key)),
      IDLE_LIMIT_MS,
    );
    return { user: identity.user, session, expiry: expiry.unref() };
  }

  private makeRoom(user: string): void {
    const own = [...this.tabs].filter(([, tab]) => tab.user === user);
    if (own.length < TABS_PER_USER) return;
    const idle = own.find(([, tab]) => !tab.session.isBusy);
    if (idle === undefined) throw new RequestError(429, `A user may have at most ${TABS_PER_USER} consoles at work.`);
    this.remove(idle[0]);
  }

  private remove(key: string): void {
    const tab = this.tabs.get(key);
    this.tabs.delete(key);
    clearTimeout(tab?.expiry);
    tab?.session.close();
  }
}

/** A user whose role has changed gets a new session. */
function keyOf({ user, role }: Identity, { headers }: IncomingMessage): string {
  return JSON.stringify([user, role, headers['x-console-tab']]);
}
