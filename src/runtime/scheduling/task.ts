import type { Storage } from '../../sources/storage.ts';
import type { ColumnCache } from '../cache/column-cache.ts';
import type { Arena, Arenas } from '../memory/arena.ts';
import type { TaskMeter } from '../profiling/task-meter.ts';

/** Work in numbered morsels, which any worker may take. Plain data. */
export interface Job {
  readonly kind: string;
  readonly morselCount: number;
}

/** One worker's part in a job. */
export interface Task {
  run(morsel: number): Promise<void> | void;
  /** Called after the worker's last morsel. What it emits comes after the items of all morsels. */
  finish?(): Promise<void> | void;
  close?(): void;
}

export interface TaskContext {
  readonly storage: Storage;
  /** Lasts until the job's leader has no more use for its results. */
  readonly resultMemory: Arena;
  /** Lasts as long as the task. */
  readonly taskMemory: Arena;
  readonly arenas: Arenas;
  readonly columnCache: ColumnCache;
  readonly meter: TaskMeter;
  /** Hands an item to the job's leader, who gets them in the order of their morsels. Waits while it is behind. */
  emit(item: unknown): Promise<void>;
  /** Throws if the query was cancelled, or the leader needs nothing more. */
  checkStopped(): void;
  /** Checks that too, and lets the thread do other work if this task has had it for long. */
  breathe(): Promise<void> | undefined;
  /** Runs work in one stretch. If it is open-ended, a cancel cuts it off at any point, and no `finally` in it runs. */
  compute<T>(work: () => T, isOpenEnded: boolean): T;
}

export type TaskFactory = (job: Job, context: TaskContext) => Promise<Task> | Task;
