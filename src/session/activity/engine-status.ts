import type { SessionActivity } from '../../catalog/postgres/server-state.ts';

/** What the engine holds and does at one moment. */
export interface EngineStatus {
  readonly memoryInUseBytes: number;
  readonly workers: readonly WorkerStatus[];
  readonly sessions: readonly SessionActivity[];
}

export interface WorkerStatus {
  readonly id: number;
  /** It stands in while the others are stalled. */
  readonly isSpare: boolean;
  readonly isStalled: boolean;
  /** How many statements it leads. */
  readonly leads: number;
  /** How long it has worked since it started. */
  readonly busyMs: number;
}
