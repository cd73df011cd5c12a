import { watchForFleeting } from '../../types/fleeting.ts';
import type { Execution } from '../statement/execution.ts';
import type { WorkerHost } from '../statement/worker-host.ts';
import { retainedSize } from './retained-size.ts';
import { confirm, type Observation } from './watched-files.ts';

const BUDGET_BYTES = 8 * 2 ** 20;
const LARGEST_ENTRY_BYTES = BUDGET_BYTES / 4;

interface Entry<Plan> {
  readonly plan: Plan;
  readonly observations: readonly Observation[];
  readonly size: number;
}

/** One statement's dealings with a cache, which start before it is read. */
export interface Planning<Plan> {
  find(): Promise<Entry<Plan> | undefined>;
  /** Whether nothing has changed since, and nothing was read that another run would find different. */
  isRepeatable(): boolean;
  /** Offers a plan to later statements, with what it saw of files. */
  keep(plan: Plan, observations: readonly Observation[]): void;
}

/**
 * What one worker has made of statements that it may see again. A plan is used again only under the same key, on the
 * same catalog, and once all that it saw of files has been confirmed.
 */
export class PlanCache<Plan extends object> {
  /** In order of last use. */
  private readonly entries = new Map<string, Entry<Plan>>();
  private size = 0;
  private era = '';

  begin(key: string, execution: Execution): Planning<Plan> {
    const { host, session } = execution;
    const era = this.currentEra(host);
    const hasReadNothingFleeting = watchForFleeting();
    const isUnchanged = (): boolean => this.currentEra(host) === era && execution.session === session;
    const isRepeatable = (): boolean => isUnchanged() && hasReadNothingFleeting();
    return {
      isRepeatable,
      find: async () => {
        const entry = this.entries.get(key);
        if (entry === undefined) return undefined;
        const { observations } = entry;
        const isCurrent =
          observations.length === 0 || (await confirm(observations, host.currentFiles(execution.isCancelled)));
        this.remove(key);
        if (!isCurrent || !isUnchanged()) return undefined;
        this.add(key, entry);
        return entry;
      },
      keep: (plan, observations) => {
        if (!isRepeatable()) return;
        const size = retainedSize([key, plan, observations], LARGEST_ENTRY_BYTES);
        this.remove(key);
        if (size <= LARGEST_ENTRY_BYTES) this.add(key, { plan, observations, size });
      },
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
