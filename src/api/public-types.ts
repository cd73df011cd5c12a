import type { Table } from 'apache-arrow';

export interface FiresteelOptions {
  /** Each data file in these folders, and each subfolder that is a data set, is a table. */
  readonly folders?: readonly string[];
  /** Where tables are stored. The default is `./spark-warehouse`. */
  readonly warehouse?: string;
  /** Other folders in which SQL may write. */
  readonly allowWrite?: readonly string[];
  /** A Spark Connect address, `sc://host:port`. Statements then run on that cluster, and no folder is served. */
  readonly remote?: string;
  /** The default is one for each core. */
  readonly threads?: number;
  /** Bytes, or a size such as `'4g'`. The default is 70% of the machine's. */
  readonly memory?: number | string;
  /** The settings that every session starts with. */
  readonly conf?: Readonly<Record<string, string>>;
}

export interface Firesteel {
  /** Serves Postgres clients, and HTTP if `uiPort` is given. Resolves to what was bound. */
  listen(options?: ListenOptions): Promise<ServerAddress>;
  /** A session has its own settings and temp views, as a connection does. */
  session(conf?: Readonly<Record<string, string>>): Session;
  /** Makes a function callable from every session. */
  registerUdf(name: string, udf: Udf | UdfExport): Promise<void>;
  /** Cancels what is running, closes the ports and stops the worker threads. */
  close(): Promise<void>;
}

export interface ListenOptions {
  /** The default is 127.0.0.1. An address beyond loopback needs users, or `trust`. */
  readonly host?: string;
  /** The default is 5432, and 0 picks a free port. */
  readonly port?: number;
  readonly uiPort?: number;
  /** The file that `firesteel user` keeps. The default is in the warehouse. With any user in it, clients must log in. */
  readonly users?: string;
  /** Adds the user `admin`, who is stored nowhere. */
  readonly adminPassword?: string;
  /** Lets every client in as an admin while there are no users, on any address. */
  readonly trust?: boolean;
  /** The paths of PEM files. With them, every client must use TLS. */
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  /** The default is 1000. */
  readonly maxConnections?: number;
  /** For the whole process, which then writes lines of JSON to standard error. The default is `silent`. */
  readonly logLevel?: 'debug' | 'info' | 'warn' | 'error' | 'silent';
  /** A query that takes this long is logged. The default is 10000. */
  readonly slowQueryMs?: number;
}

export interface ServerAddress {
  readonly host: string;
  readonly port: number;
  readonly uiPort: number | undefined;
}

/** A failure rejects with a `QueryError`, and leaves the session usable. */
export interface Session {
  /** Runs the statements in `sql`, and gives the last one's rows. */
  query<Row = Record<string, SqlValue>>(sql: string, parameters?: QueryParameters): Promise<Row[]>;
  queryArrow(sql: string, parameters?: QueryParameters): Promise<Table>;
  /** Copies the table into a temp view. */
  registerView(name: string, table: Table): Promise<void>;
  /** Fails whatever the session is running with QUERY_CANCELED. */
  cancel(): void;
  close(): void;
}

/** A list for `$1` or `?`, or an object for `:name`. */
export type QueryParameters = readonly ParameterValue[] | { readonly [name: string]: ParameterValue };
export type ParameterValue = SqlValue | Date | readonly ParameterValue[];

/**
 * Each SQL type has one JavaScript type. BIGINT is `bigint`, and other integers and floats are `number`. DECIMAL is a
 * string of its exact digits, dates and times are ISO 8601 strings, and VARIANT is JSON text.
 */
export type SqlValue =
  | null
  | boolean
  | number
  | bigint
  | string
  | Uint8Array
  | Interval
  | readonly SqlValue[]
  | ReadonlyMap<SqlValue, SqlValue>
  | { readonly [field: string]: SqlValue };

export interface Interval {
  readonly months: number;
  readonly days: number;
  readonly microseconds: bigint;
}

export interface QueryError extends Error {
  /** Spark's class, such as `DIVIDE_BY_ZERO`. */
  readonly errorClass: string;
  readonly sqlState: string;
  /** An index into the SQL text. */
  readonly position: number | undefined;
  readonly hint: string | undefined;
}

/**
 * A function written in JavaScript. It runs in worker threads. Given straight to `registerUdf`, its functions are sent
 * as source text, so they can use no variable from around them.
 */
export type Udf = ScalarUdf | AggregateUdf | TableUdf;

interface UdfTypes {
  /** SQL type names, such as `'INT'` or `'ARRAY<STRING>'`. */
  readonly args: readonly string[];
  readonly returns: string;
  /** Without this, a row with a NULL for a number or a BOOLEAN causes no call, except to a batch function. */
  readonly acceptsNulls?: boolean;
}

export interface ScalarUdf extends UdfTypes {
  readonly fn: (...args: never[]) => unknown;
  /** `fn` takes an Arrow vector for each argument, and returns a vector or an array of the same length. */
  readonly batch?: boolean;
  /** The default is true, which lets the optimizer move calls and reuse their results. */
  readonly deterministic?: boolean;
}

/** The state is plain data, since it is copied between threads. `add` and `merge` return the new state. */
export interface AggregateUdf extends UdfTypes {
  readonly init: () => unknown;
  readonly add: (state: never, ...args: never[]) => unknown;
  readonly merge: (state: never, other: never) => unknown;
  /** Must leave the state as it is: a window goes on adding to it. */
  readonly finish: (state: never) => unknown;
}

/** `returns` is a STRUCT of the columns, and each row is an object with those names. */
export interface TableUdf extends UdfTypes {
  readonly rows: (...args: never[]) => Iterable<unknown>;
}

/** Names a module's export that is a `Udf`. Each worker imports the module, so it may use whatever it likes. */
export interface UdfExport {
  /** A file's path or URL. */
  readonly module: string | URL;
  /** The default is the function's own name. */
  readonly export?: string;
}
