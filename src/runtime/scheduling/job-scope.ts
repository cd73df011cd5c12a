import type { Allocator } from '../../columns/allocator.ts';
import type { JobRunner } from './job-runner.ts';
import type { Job } from './task.ts';

/** The items that a worker may emit ahead of a reader who sets the pace. */
const STREAM_WINDOW = 8;

/** Below this many rows, waking another thread costs more than it saves. */
const ROWS_WORTH_SHARING = 20_000;

export type Spread = 'thisThread' | 'allThreads';

export function spreadFor(rows: number): Spread {
  return rows >= ROWS_WORTH_SHARING ? 'allThreads' : 'thisThread';
}

/** Jobs whose results are freed together, on every worker: at `release`, or else when their query ends. */
export class JobScope {
  private readonly runner: JobRunner;
  private readonly owner: string;

  constructor(runner: JobRunner) {
    this.runner = runner;
    this.owner = runner.addOwner();
  }

  get memory(): Allocator {
    return this.runner.memoryOf(this.owner);
  }

  bytesOnAllWorkers(): number {
    return this.runner.memoryOf(this.owner).bytesOnAllWorkers();
  }

  /** The job's items in order, computed only a little ahead. Leaving the loop stops the job. */
  stream<Item>(job: Job, spread: Spread): AsyncGenerator<Item> {
    return this.runner.lead<Item>({ job, owner: this.owner, window: STREAM_WINDOW }, spread);
  }

  /** `inspect` sees each item as it comes, and may end the job by throwing. */
  async all<Item>(job: Job, spread: Spread, inspect?: (item: Item) => void): Promise<Item[]> {
    const items: Item[] = [];
    const terms = { job, owner: this.owner, window: Number.POSITIVE_INFINITY };
    for await (const item of this.runner.lead<Item>(terms, spread)) {
      inspect?.(item);
      items.push(item);
    }
    return items;
  }

  release(): void {
    this.runner.release(this.owner);
  }
}
