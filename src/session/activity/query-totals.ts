import type { Outcome } from './query-record.ts';

/** The upper bounds of the durations that are counted apart, in seconds. */
export const DURATION_BOUNDS = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60, 300, Number.POSITIVE_INFINITY];

/** Sums over every query since the server started. */
export class QueryTotals {
  readonly byOutcome: Record<Outcome, number> = { finished: 0, failed: 0, cancelled: 0 };
  /** For each of the bounds, the queries that took no longer. */
  readonly byDuration = DURATION_BOUNDS.map(() => 0);
  seconds = 0;
  rows = 0;

  add(outcome: Outcome, elapsedMs: number, rowCount: number): void {
    const seconds = elapsedMs / 1000;
    this.byOutcome[outcome]++;
    this.seconds += seconds;
    this.rows += rowCount;
    for (const [index, bound] of DURATION_BOUNDS.entries()) if (seconds <= bound) this.byDuration[index]++;
  }
}
