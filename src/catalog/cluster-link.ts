import { randomUUID } from 'node:crypto';
import type { Field } from '../types/data-type.ts';
import type { Settings } from '../types/environment.ts';
import { DEFAULT_DATABASE } from './catalog.ts';
import type { CatalogRelation } from './lookup.ts';

/** A connection's session on a Spark cluster. The connection owns the settings, and the cluster is told of changes. */
export interface ClusterLink {
  readonly sessionId: string;
  /** The server's own name for the session, once it has answered. */
  readonly serverSessionId?: string;
  /** What the cluster has been told. */
  readonly settings: Settings;
  readonly database: string;
  /** It has run a command, so it may hold objects that a new session would lack. */
  readonly hasState?: boolean;
  /** The search path that was last looked up among the cluster's databases, and what came of it. */
  readonly choice: { readonly path?: string; readonly database: string };
}

export function newClusterLink(choice: ClusterLink['choice'] = { database: DEFAULT_DATABASE }): ClusterLink {
  return { sessionId: randomUUID(), settings: {}, database: DEFAULT_DATABASE, choice };
}

export interface ClusterRelation {
  readonly schema: string;
  readonly name: string;
  readonly isView: boolean;
}

/** The cluster's objects as one statement sees them. Each method may throw `Pending`. */
export interface ClusterCatalog {
  databases(): readonly string[];
  /** Temporary views come last. */
  relations(): readonly ClusterRelation[];
  /** A relation that cannot be read has none. */
  columns(relations: readonly ClusterRelation[]): readonly (readonly Field[])[];
  /** A name as the cluster knows it, without the qualifiers that only Postgres clients use. */
  nameOnCluster(name: readonly string[]): readonly string[];
  /** It has the columns, and no rows. */
  findRelation(name: readonly string[]): CatalogRelation | undefined;
}
