import type { SessionControls } from '../../functions/postgres/catalog/system-catalog.ts';

/** What the system tables show of the server, besides its catalog. */
export interface ServerState extends SessionControls {
  settings(): readonly ListedSetting[];
  sessions(): Promise<readonly SessionActivity[]>;
}

export interface ListedSetting {
  readonly name: string;
  readonly value?: string;
  readonly fallback?: string;
  /** What RESET returns to. */
  readonly startupValue?: string;
  /** A list is the choices. */
  readonly type: string | readonly string[];
  readonly summary?: string;
}

/** What one session is doing. Times are milliseconds since the epoch. */
export interface SessionActivity {
  readonly processId: number;
  readonly user: string;
  readonly databaseName: string;
  readonly applicationName: string;
  readonly address?: string;
  readonly port?: number;
  readonly isEncrypted?: boolean;
  readonly startedAt: number;
  readonly state: 'active' | 'idle' | 'idle in transaction';
  readonly stateChangedAt: number;
  /** The text that is running, or that ran last. */
  readonly query: string;
  readonly queryStartedAt?: number;
}
