import type { Identity } from '../access/identity.ts';
import type { ListedSetting, SessionActivity } from '../catalog/postgres/server-state.ts';
import type { Batch } from '../columns/column.ts';
import type { SerializedError } from '../errors/sql-error.ts';
import type { Directive } from '../parser/ast/index.ts';
import type { UdfDefinition } from '../plan/expression.ts';
import type { ClusterAddress } from '../remote/connection-string.ts';
import type { CopyLayout } from '../results/postgres/copy-layout.ts';
import type { ResultChunk, ResultFormat } from '../results/result-format.ts';
import type { Progress } from '../runtime/profiling/progress.ts';
import type { DataType, Field } from '../types/data-type.ts';
import type { Settings } from '../types/environment.ts';
import type { Value } from '../types/value.ts';
import type { EngineStatus } from './activity/engine-status.ts';
import type { QueryRegistry } from './activity/query-registry.ts';
import type { CacheListing } from './cache/list-caches.ts';

export interface EngineOptions {
  /** Absolute paths of the served folders. */
  readonly folders: readonly string[];
  readonly warehouse: string;
  readonly writableFolders: readonly string[];
  readonly threads: number;
  readonly memoryBytes: number;
  readonly spillFolders: readonly string[];
  readonly settings: Settings;
  /** Present where statements go to a Spark cluster. */
  readonly cluster?: ClusterAddress;
}

/** All that the ways in see of the engine. Its methods run on the main thread, and hand the work to workers. */
export interface Engine {
  readonly options: EngineOptions;
  /** Throws where a setting has a bad value. RESET returns to these settings. */
  openSession(identity: Identity, settings: Settings, client?: SessionClient): Session;
  /** Keeps these files from the confined sessions that open from now on, wherever the files lie. */
  hideFiles(paths: readonly string[]): void;
  /** For all sessions. */
  registerUdf(definition: UdfDefinition): void;
  /** Reads type names such as `ARRAY<INT>`. */
  parseType(text: string): Promise<DataType>;
  /** What is cached, for all sessions, with its sizes. */
  listCaches(): Promise<CacheListing>;
  /** Queries are recorded from the first call on. */
  watchQueries(): QueryRegistry;
  status(): EngineStatus;
  /** Cancels what is running, and stops the workers. */
  close(): Promise<void>;
}

/** The network connection that a session serves. */
export interface SessionClient {
  readonly databaseName: string;
  readonly address?: string;
  readonly port?: number;
  readonly isEncrypted?: boolean;
  state(): SessionActivity['state'];
  /** Another session asks for the running statement to be cancelled. */
  cancel(): void;
  /** Another session asks for the connection to be closed. */
  terminate(): void;
}

/** The state of one connection. Failures are SqlErrors, and leave the session usable. */
export interface Session {
  /** What `pg_backend_pid()` gives. */
  readonly id: number;
  /** As they stand after the last statement. */
  readonly settings: Settings;
  /** Analyzes at most one statement without running it. Parameters with no given type get one from their context. */
  describe(
    sql: string,
    parameterTypes: readonly (DataType | undefined)[],
    values?: readonly StatementParameter[],
  ): Promise<StatementDescription>;
  /**
   * Runs each statement in the text, and stops at the first error. Rows are computed only as fast as they are taken,
   * and leaving the loop early ends the statement. Several may be open at once, as suspended portals are.
   */
  execute(sql: string, format: ResultFormat, parameters?: readonly StatementParameter[]): AsyncIterable<StatementEvent>;
  /** Runs a statement in Spark's dialect for the server's own use, and leaves it out of the history. */
  inspect(sql: string): AsyncIterable<StatementEvent>;
  /** With their defaults, and secrets masked. */
  listSettings(): readonly ListedSetting[];
  /** Appends the rows of COPY data to a table, all or none, and gives their number. */
  load(target: LoadTarget, source: DataSource): Promise<number>;
  /** Makes a temp view of data that the caller holds. */
  registerView(name: string, schema: readonly Field[], batches: readonly Batch[]): Promise<void>;
  /** How far the running query is, once it has been planned. */
  progress(): Progress | undefined;
  /** Fails whatever is running with QUERY_CANCELED. */
  cancel(): void;
  close(): void;
}

export interface StatementDescription {
  /** Absent where the statement gives no result set. */
  readonly columns?: readonly Field[];
  readonly parameterTypes: readonly DataType[];
  readonly directive?: Directive;
  /** As in `from_json(text, $1)`. Only a description with the values is then certain. */
  readonly dependsOnValues?: boolean;
  /** Why the statement could not be described without them. */
  readonly failure?: SerializedError;
}

export interface LoadTarget {
  readonly table: readonly string[];
  /** Absent for all. The others get their defaults. */
  readonly columns?: readonly string[];
  readonly layout: CopyLayout;
}

/** Gives the bytes of rows with that many columns, cut anywhere. More is asked for as they are read. */
export type DataSource = (columnCount: number) => AsyncIterator<Uint8Array>;

/** A value for `$n` or the nth `?`; with a name, for `:name`. */
export type StatementParameter = { readonly name?: string; readonly type: DataType } & (
  | { readonly value: Value }
  /** To be cast to the type. For a DECIMAL, the text's own precision and scale count. */
  | { readonly text: string }
);

/** Each statement gives `columns` and `rows` if it has a result set, then `complete`. Empty text gives nothing. */
export type StatementEvent =
  | {
      readonly kind: 'columns';
      readonly columns: readonly Field[];
      /** Present where the statement has chosen the formats itself. */
      readonly binary?: readonly boolean[];
      /** Another statement comes after this one. */
      readonly isFollowed?: boolean;
    }
  | { readonly kind: 'rows'; readonly chunk: ResultChunk }
  | { readonly kind: 'notice'; readonly message: string }
  /** Stands for the whole statement, which the caller carries out before it takes the next event. */
  | { readonly kind: 'directive'; readonly directive: Directive }
  /** `command` is Postgres's tag without its counts: `SELECT`, `INSERT`, `CREATE VIEW`, `BEGIN`. */
  | { readonly kind: 'complete'; readonly command: string; readonly rowCount?: number };
