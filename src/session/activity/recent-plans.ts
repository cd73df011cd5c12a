import { setImmediate } from 'node:timers/promises';
import type { Request } from '../messages.ts';
import type { PlanRun } from '../statement/execution.ts';
import { plansJson } from './plan-reports.ts';
import type { PlansJson } from './query-record.ts';
import { hasTextParameter, showsSecret } from './secrecy.ts';

const MAX_REQUESTS = 64;
/** A plan grows with its text, so this bounds the memory that plans keep alive. */
const MAX_TEXT_LENGTH = 256 * 1024;
const QUICK_MS = 100;

interface Kept {
  readonly sql: string;
  readonly isSecret: boolean;
  /** Grows while the request runs. */
  readonly runs: readonly PlanRun[];
  readonly startedAt: number;
  elapsedMs?: number;
}

/** Holds on to a worker's latest plans. Putting one into words costs more than a small query, and waits for a reader. */
export class RecentPlans {
  private readonly running = new Map<number, Kept>();
  /** The oldest is first. */
  private readonly ended = new Map<number, Kept>();
  private textLength = 0;

  start({ requestId, task }: Request, runs: readonly PlanRun[]): void {
    if (task.kind !== 'execute' || !task.keepsPlans) return;
    const isSecret = hasTextParameter(task);
    this.running.set(requestId, { sql: task.sql, isSecret, runs, startedAt: performance.now() });
  }

  end(requestId: number): void {
    const kept = this.running.get(requestId);
    this.running.delete(requestId);
    if (kept === undefined || kept.runs.length === 0 || kept.sql.length > MAX_TEXT_LENGTH) return;
    kept.elapsedMs = performance.now() - kept.startedAt;
    this.ended.set(requestId, kept);
    this.textLength += kept.sql.length;
    while (this.ended.size > MAX_REQUESTS || this.textLength > MAX_TEXT_LENGTH)
      this.forget(this.leastWanted(requestId));
  }

  /** Of those that it has. One that has ended is then forgotten. */
  async describe(requestIds: readonly number[]): Promise<Map<number, PlansJson>> {
    const described = new Map<number, PlansJson>();
    for (const id of requestIds) {
      const kept = this.running.get(id) ?? this.ended.get(id);
      this.forget(id);
      const json = kept && (await describeKept(kept));
      if (json !== undefined) described.set(id, json);
    }
    return described;
  }

  private leastWanted(newest: number): number {
    for (const [id, { elapsedMs = 0 }] of this.ended) if (elapsedMs < QUICK_MS && id !== newest) return id;
    const [oldest] = this.ended.keys();
    return oldest;
  }

  private forget(requestId: number): void {
    this.textLength -= this.ended.get(requestId)?.sql.length ?? 0;
    this.ended.delete(requestId);
  }
}

/** A plan whose code could not be generated cannot be described either, and its query has already said so. */
async function describeKept({ sql, isSecret, runs }: Kept): Promise<PlansJson | undefined> {
  // Queries go first.
  await setImmediate();
  try {
    return plansJson(runs, isSecret || showsSecret(sql));
  } catch {
    return undefined;
  }
}
