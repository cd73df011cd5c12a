import type { Value } from '../../../types/value.ts';

/** A row of a system table, by column name. */
export type SystemRow = Readonly<Record<string, Value | undefined>>;

/** What Postgres's catalog functions know of the server, during the analysis of one statement. */
export interface SystemCatalog {
  /** The rows of a table of pg_catalog. May throw `Pending`. */
  rows(table: string): readonly SystemRow[];
  /** The bytes in the files of each relation, by its OID. May throw `Pending`. */
  relationSizes(): ReadonlyMap<number, number>;
  /** The schemas in which a name without one is looked up, in order. */
  readonly searchPath: readonly string[];
  readonly session: SessionControls;
}

/** These act when called, and only on the thread that leads the statement. */
export interface SessionControls {
  readonly processId: number;
  /** The name of the database that the client connected to. */
  readonly databaseName: string;
  /** Milliseconds since the epoch. */
  readonly serverStartedAt: number;
  setting(name: string): string | undefined;
  /** Without a value, the setting is reset. */
  changeSetting(name: string, value: string | undefined): void;
  signal(processId: number, signal: SessionSignal): void;
}

export type SessionSignal = 'cancel' | 'terminate';
