import { watchForFleeting } from '../../types/fleeting.ts';
import type { Execution } from '../statement/execution.ts';
import { StatementContext } from '../statement/statement-context.ts';
import type { WorkerHost } from '../statement/worker-host.ts';
import { retainedSize } from './retained-size.ts';
import { type SqlTask, statementKey } from './statement-key.ts';
import type { Observation } from './watched-files.ts';

const BUDGET_BYTES = 16 * 2 ** 20;
const LARGEST_ENTRY_BYTES = BUDGET_BYTES / 8;

interface Entry<Plan> {
  readonly plan: Plan;
  readonly observations: readonly Observation[];
  readonly size: number;
}

/** Offers the plan that was made in this context to later statements. */
export type KeepPlan<Plan> = (plan: Plan, context: StatementContext) => void;

/**
 * What one worker has made of statements that it may see again. A plan is used again only for the same text, parameters
 * and session state, on the same catalog, and once all that it saw of files has been confirmed.
 */
export class PlanCache<Plan extends object> {
  /** In order of last use. */
  private readonly entries = new Map<string, Entry<Plan>>();
  private size = 0;
  private era = '';

  async find(task: SqlTask, execution: Execution): Promise<Plan | undefined> {
    const era = this.currentEra(execution.host);
    const key = statementKey(task, execution.session);
    const entry = this.entries.get(key);
    if (entry === undefined) return undefined;
    const isCurrent = await new StatementContext(execution).watched.confirm(entry.observations);
    this.remove(key);
    if (!isCurrent || this.currentEra(execution.host) !== era) return undefined;
    this.add(key, entry);
    return entry.plan;
  }

  /** To be called before the statement is read, since a plan is not kept if anything changes while it is made. */
  expect(task: SqlTask, execution: Execution): KeepPlan<Plan> {
    const { host, session } = execution;
    const era = this.currentEra(host);
    const isRepeatable = watchForFleeting();
    return (plan, context) => {
      if (!isRepeatable() || this.currentEra(host) !== era || execution.session !== session) return;
      const key = statementKey(task, session);
      const observations = context.watched.observations();
      const size = retainedSize([key, plan, observations], LARGEST_ENTRY_BYTES);
      this.remove(key);
      if (size <= LARGEST_ENTRY_BYTES) this.add(key, { plan, observations, size });
    };
  }

  /** Forgets everything once a name may have come to mean something else. */
  private currentEra({ catalog, servedTables }: WorkerHost): string {
    const era = `${catalog.version} ${servedTables.version}`;
    if (era !== this.era) {
      this.entries.clear();
      this.size = 0;
      this.era = era;
    }
    return era;
  }

  private add(key: string, entry: Entry<Plan>): void {
    this.entries.set(key, entry);
    this.size += entry.size;
    for (const oldest of this.entries.keys()) {
      if (this.size <= BUDGET_BYTES) break;
      this.remove(oldest);
    }
  }

  private remove(key: string): void {
    this.size -= this.entries.get(key)?.size ?? 0;
    this.entries.delete(key);
  }
}
