import type { MessagePort } from 'node:worker_threads';
import type { Allocator } from '../columns/allocator.ts';
import type { PhysicalPlan } from '../planner/physical-plan.ts';
import type { ResultChunk, ResultRequest } from '../results/result-format.ts';
import type { Storage } from '../sources/storage.ts';
import type { ColumnCache } from './cache/column-cache.ts';
import type { SharedMemory } from './memory/shared-memory.ts';
import type { QueryProfile } from './profiling/profile.ts';
import type { SharedThread } from './scheduling/shared-thread.ts';

export interface RuntimeOptions {
  /** Never used again, not even by the worker that replaces this one. */
  readonly workerId: number;
  readonly storage: Storage;
  readonly thread: SharedThread;
  /** The same for all workers. */
  readonly memory: SharedMemory;
  readonly spillFolders: readonly string[];
}

/** One worker's share of the execution. It leads the queries started on it, and helps its peers with theirs. */
export interface Runtime {
  /** The port's other end belongs to that peer's runtime. */
  addPeer(workerId: number, port: MessagePort): void;
  /** Fails the queries that had state on the lost worker, and drops what it held here and what it cached. */
  removePeer(workerId: number): Promise<void>;
  /** Any thread cancels the work through its `Ticket`, and reads a `ProgressBoard` from `progress`. */
  startQuery(cancelFlag: Int32Array, progress: Int32Array): Query;
  readonly columnCache: ColumnCache;
  /** Shared memory that stays until this worker releases `owner`. */
  memoryOf(owner: string): Allocator;
  release(owner: string): void;
}

/** Runs the plans of one statement. */
export interface Query {
  /** Rows come in order, and are computed only a little ahead of the reader. */
  stream(plan: PhysicalPlan, request: ResultRequest): AsyncIterable<ResultChunk>;
  /** What it has done so far. */
  profile(): QueryProfile;
  /** Frees the query's memory on all workers. */
  close(): void;
}
