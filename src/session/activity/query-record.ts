import type { QueryProfile } from '../../runtime/profiling/profile.ts';
import type { Progress } from '../../runtime/profiling/progress.ts';

export const OUTCOMES = ['finished', 'failed', 'cancelled'] as const;

export type Outcome = (typeof OUTCOMES)[number];

/** One text that a client sent, which may hold several statements. Its secrets are masked. */
export interface QueryRecord {
  /** Unique across restarts. */
  readonly id: string;
  readonly sessionId: number;
  readonly user: string;
  readonly application: string;
  readonly sql: string;
  readonly state: 'queued' | 'running' | Outcome;
  /** Milliseconds since the epoch. */
  readonly startedAt: number;
  readonly elapsedMs: number;
  /** The rows that were given or written. */
  readonly rowCount: number;
  readonly error?: { readonly errorClass: string; readonly sentence: string };
  readonly progress?: Progress;
}

/** One of the plans that a query ran. */
export interface PlanReport {
  readonly profile: QueryProfile;
  readonly texts?: PlanTexts;
  /** Why there are no texts, and operators have only their names. */
  readonly withheld?: 'secret' | 'size';
}

export interface PlanTexts {
  readonly analyzed: string;
  readonly optimized: string;
  readonly physical: string;
  readonly code: string;
}

/** A list of `PlanReport`s. Workers write it, and the main thread only passes it on. */
export type PlansJson = string;

export interface PastQuery {
  readonly record: QueryRecord;
  readonly plans: PlansJson | undefined;
}
