// What the console and its routes say to each other. They ship together, so none of it is public.
import type { Role } from '../../access/identity.ts';
import type { Progress } from '../../runtime/profiling/progress.ts';
import type { EngineStatus } from '../../session/activity/engine-status.ts';
import type { PlanReport, QueryRecord } from '../../session/activity/query-record.ts';
import type { CacheListing } from '../../session/cache/list-caches.ts';
import type { Failure } from '../failure.ts';

export interface Viewer {
  readonly user: string;
  readonly role: Role;
  readonly hasLoggedIn: boolean;
}

export type Family = 'number' | 'text' | 'time' | 'boolean' | 'binary' | 'array' | 'map' | 'struct';

export interface Column {
  readonly name: string;
  readonly type: string;
  readonly family: Family;
  /** A struct's fields, an array's element, or a map's key and value. */
  readonly parts?: readonly Column[];
}

/** A plain value is its text. A struct is the list of its fields, and a map a list of pairs. */
export type Cell = string | null | readonly Cell[];

/** A line of the response to a run. Only the last statement's rows are sent. */
export type RunFrame =
  | { readonly kind: 'started'; readonly sessionId: number; readonly queryId?: string }
  | { readonly kind: 'progress'; readonly progress?: Progress }
  | { readonly kind: 'columns'; readonly columns: readonly Column[] }
  | { readonly kind: 'rows'; readonly rows: readonly (readonly Cell[])[] }
  | { readonly kind: 'notice'; readonly message: string }
  | { readonly kind: 'complete'; readonly command: string; readonly rowCount?: number }
  /** The result has more rows than the console takes. */
  | { readonly kind: 'cutShort' }
  | { readonly kind: 'failed'; readonly error: Failure };

export type DownloadFormat = 'csv' | 'json' | 'parquet';

export interface CatalogListing {
  readonly currentDatabase: string;
  readonly databases: readonly string[];
  readonly tables: readonly TableListing[];
  readonly functions: readonly string[];
}

export interface TableListing {
  /** Empty for a temporary view of the session. */
  readonly database: string;
  readonly name: string;
  readonly isView: boolean;
}

export interface ColumnListing {
  readonly name: string;
  readonly type: string;
}

export interface QueryList {
  /** Their SQL is cut short. */
  readonly queries: readonly QueryRecord[];
  /** Whether the history will outlast the process. */
  readonly isDurable: boolean;
}

export interface QueryDetail {
  readonly query: QueryRecord;
  readonly plans: readonly PlanReport[] | null;
}

export interface ServerOverview extends EngineStatus {
  readonly startedAt: number;
  readonly environment: readonly (readonly [name: string, value: string])[];
}

export interface StorageOverview {
  readonly memoryLimitBytes: number;
  readonly memoryInUseBytes: number;
  readonly cachedBytes: number;
  readonly residentBytes: number;
  /** Only for an admin, since it names other users' temporary views. */
  readonly caches?: CacheListing;
}
