import type { Identity } from '../access/identity.ts';
import type { Confinement } from '../plan/confinement.ts';
import type { Settings } from '../types/environment.ts';
import { DEFAULT_DATABASE } from './catalog.ts';
import type { ClusterLink } from './cluster-link.ts';
import type { FunctionEntry, TemporaryView, VariableEntry } from './entries.ts';

/** All that is private to one connection. Immutable plain data. */
export interface SessionState extends Identity {
  /** Present where the session is confined. */
  readonly confinement?: Confinement;
  /** Present where statements go to a cluster. */
  readonly cluster?: ClusterLink;
  readonly database: string;
  /** The database that a Postgres client connected to. Spark's databases are schemas in it. */
  readonly databaseName: string;
  readonly settings: Settings;
  /** What RESET returns to. */
  readonly startupSettings: Settings;
  readonly views: ReadonlyMap<string, TemporaryView>;
  readonly functions: ReadonlyMap<string, FunctionEntry>;
  readonly variables: ReadonlyMap<string, VariableEntry>;
  /** The values that SET LOCAL has replaced, which come back at the next COMMIT or ROLLBACK. */
  readonly outerSettings?: ReadonlyMap<string, string | undefined>;
  /** The notices that a session gets only once. */
  readonly noticesSent?: readonly string[];
}

export function newSessionState(identity: Identity, settings: Settings, databaseName = 'firesteel'): SessionState {
  return {
    ...identity,
    database: DEFAULT_DATABASE,
    databaseName,
    settings,
    startupSettings: settings,
    views: new Map(),
    functions: new Map(),
    variables: new Map(),
  };
}

/** A copy with one entry set or, without one, removed. */
export function withEntry<Entry>(entries: ReadonlyMap<string, Entry>, key: string, entry?: Entry): Map<string, Entry> {
  const copy = new Map(entries);
  if (entry === undefined) copy.delete(key);
  else copy.set(key, entry);
  return copy;
}
