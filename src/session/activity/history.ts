import type { PlansJson, QueryRecord } from './query-record.ts';

const MAX_RECENT = 400;
const MAX_NOTABLE = 100;
export const SLOW_MS = 1000;
const MAX_PLANS_LENGTH = 8 * 2 ** 20;

/** A query that has ended, in this process or an earlier one. */
export interface HistoryEntry {
  readonly id: string;
  readonly user: string;
  readonly state: QueryRecord['state'];
  readonly elapsedMs: number;
  plans: PlansJson | undefined;
  record(): QueryRecord;
}

/** The latest queries. Slow and failed ones stay longer, so that a flood of quick ones does not wash them out. */
export class History<Entry extends HistoryEntry = HistoryEntry> {
  private readonly recent: Entry[] = [];
  private readonly notable: Entry[] = [];

  add(entry: Entry): void {
    if (this.recent.push(entry) <= MAX_RECENT) return;
    const oldest = this.recent.shift();
    if (oldest === undefined || (oldest.state !== 'failed' && oldest.elapsedMs < SLOW_MS)) return;
    if (this.notable.push(oldest) > MAX_NOTABLE) this.notable.shift();
  }

  /** The oldest is first. */
  entries(): Entry[] {
    return [...this.notable, ...this.recent];
  }

  /** Drops the plans of the oldest entries, where all would take too much room. */
  limitPlans(): void {
    let length = 0;
    for (const entry of this.entries().reverse()) {
      length += entry.plans?.length ?? 0;
      if (length > MAX_PLANS_LENGTH) entry.plans = undefined;
    }
  }
}
