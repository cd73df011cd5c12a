import type { Gate } from '../login/gate.ts';
import type { QueryRegistry } from '../session/activity/query-registry.ts';
import type { Engine } from '../session/session-api.ts';

/** What the routes serve. */
export interface Site {
  readonly engine: Engine;
  readonly gate: Gate;
  readonly queries: QueryRegistry;
  /** The address that the server listens on. */
  readonly host: string;
}
