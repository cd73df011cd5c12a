import type { MessagePort } from 'node:worker_threads';
import type { Catalog, CatalogChange } from '../catalog/catalog.ts';
import type { SessionActivity } from '../catalog/postgres/server-state.ts';
import type { SessionState } from '../catalog/session-state.ts';
import type { FileMove } from '../catalog/stored/records.ts';
import type { SerializedError } from '../errors/sql-error.ts';
import type { SessionSignal } from '../functions/postgres/catalog/system-catalog.ts';
import type { ResultFormat } from '../results/result-format.ts';
import type { SharedMemory } from '../runtime/memory/shared-memory.ts';
import type { Description } from '../sources/descriptions.ts';
import type { DataType } from '../types/data-type.ts';
import type { PlansJson } from './activity/query-record.ts';
import type { CacheListing } from './cache/list-caches.ts';
import type {
  EngineOptions,
  LoadTarget,
  StatementDescription,
  StatementEvent,
  StatementParameter,
} from './session-api.ts';

/** How many chunks of rows a worker may send before the reader has taken any. */
export const CHUNK_CREDITS = 4;

/** The first message that a worker gets. */
export interface WorkerStart {
  readonly workerId: number;
  readonly options: EngineOptions;
  readonly catalog: Catalog;
  readonly memory: SharedMemory;
  /** The words of its `ThreadStatus`. */
  readonly status: Int32Array;
}

export type Task =
  | {
      readonly kind: 'execute';
      readonly sql: string;
      readonly format: ResultFormat;
      readonly parameters: readonly StatementParameter[];
      /** The server's own statements are in Spark's dialect, and are no part of the history. */
      readonly origin?: 'server';
      /** The main thread may ask for its plans later. */
      readonly keepsPlans?: boolean;
    }
  | {
      readonly kind: 'describe';
      readonly sql: string;
      readonly parameterTypes: readonly (DataType | undefined)[];
      readonly values?: readonly StatementParameter[];
    }
  | { readonly kind: 'load'; readonly target: LoadTarget }
  | { readonly kind: 'listCaches' }
  | { readonly kind: 'parseType'; readonly text: string };

export interface Request {
  readonly kind: 'request';
  readonly requestId: number;
  readonly sessionId: number;
  /** Absent when the worker's copy is current. */
  readonly session?: SessionState;
  /** The words of its `Ticket`. */
  readonly cancelFlag: Int32Array;
  readonly progress: Int32Array;
  readonly task: Task;
}

export type DescriptionOutcome = { readonly description: Description } | { readonly error: SerializedError };

export type CopyFileOutcome = { readonly descriptor: number } | { readonly failure: string };

interface FilesDescribed {
  readonly kind: 'filesDescribed';
  readonly key: string;
  readonly outcome: DescriptionOutcome;
}

export type ToWorker =
  | Request
  /** Answered by a beat of the worker's status, as every message is. */
  | { readonly kind: 'ping' }
  | { readonly kind: 'describeFiles'; readonly key: string }
  | FilesDescribed
  | { readonly kind: 'credit' | 'cancel'; readonly requestId: number }
  | { readonly kind: 'answer'; readonly requestId: number; readonly answer: Answer }
  | { readonly kind: 'catalogChanged'; readonly changes: readonly CatalogChange[]; readonly commit: number }
  | { readonly kind: 'commitOutcome'; readonly accepted: boolean; readonly error?: SerializedError }
  | { readonly kind: 'sessions'; readonly sessions: readonly SessionActivity[] }
  /** Answered with `plansDescribed`. */
  | { readonly kind: 'describePlans'; readonly inquiryId: number; readonly requestIds: readonly number[] }
  | { readonly kind: 'forgetSession'; readonly sessionId: number }
  | { readonly kind: 'addPeer'; readonly workerId: number; readonly port: MessagePort }
  | { readonly kind: 'removePeer'; readonly workerId: number }
  | { readonly kind: 'copyFileOpened'; readonly outcome: CopyFileOutcome }
  | { readonly kind: 'filesRetired'; readonly paths: readonly string[] }
  /** Frees what is in memory of a cached table. */
  | { readonly kind: 'release'; readonly owner: string };

/** A reply after which the task waits for an answer. */
export type Question =
  Extract<StatementEvent, { kind: 'directive' }> | { readonly kind: 'dataWanted'; readonly columnCount: number };

/** The next bytes, where some are wanted and there are more. */
export type Answer = Uint8Array | undefined;

/** What a task gives. */
export type Reply =
  | StatementEvent
  | Question
  | { readonly kind: 'description'; readonly description: StatementDescription }
  | { readonly kind: 'caches'; readonly listing: CacheListing }
  | { readonly kind: 'type'; readonly type: DataType };

export type Report =
  | Reply
  | { readonly kind: 'sessionChanged'; readonly patch: Partial<SessionState> }
  | { readonly kind: 'end'; readonly error?: SerializedError };

/** Changes to the catalog and to files, which take effect together or not at all. */
export interface Commit {
  readonly changes: readonly CatalogChange[];
  /** Folders that must hold no files. */
  readonly vacant?: readonly string[];
  readonly moves?: readonly FileMove[];
  /** Files that are replaced or dropped. They are hidden at once, and go when no statement can be reading them. */
  readonly retired?: readonly string[];
}

export type FromWorker =
  | { readonly kind: 'reports'; readonly requestId: number; readonly reports: readonly Report[] }
  /** Refused if the catalog is no longer at `baseVersion`. A worker has one commit under way at a time. */
  | { readonly kind: 'commit'; readonly requestId: number; readonly baseVersion: number; readonly commit: Commit }
  /** Answered with `filesDescribed`, after `describeFiles` if no worker has described them yet. */
  | { readonly kind: 'findDescription'; readonly key: string }
  | FilesDescribed
  /** Answered with `sessions`, in the order of asking. */
  | { readonly kind: 'listSessions' }
  /** Answers `removePeer`, once this worker does nothing more for that one. */
  | { readonly kind: 'peerRemoved'; readonly workerId: number }
  | { readonly kind: 'plansDescribed'; readonly inquiryId: number; readonly plans: ReadonlyMap<number, PlansJson> }
  | { readonly kind: 'signal'; readonly sessionId: number; readonly signal: SessionSignal }
  /** Comes before a worker first stages files. It takes its turn, and is answered, as a commit is. */
  | { readonly kind: 'takeLock' }
  /** Answered with `copyFileOpened`, in the order of asking. */
  | { readonly kind: 'openCopyFile'; readonly owner: string };
