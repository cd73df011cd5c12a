import type { ToWorker } from '../messages.ts';
import type { PlansJson } from './query-record.ts';

/** A stalled or lost worker is not waited for beyond this. Its late answer is still passed on. */
const PATIENCE_MS = 2000;

interface Recipient {
  post(message: ToWorker): void;
}

/** Asks the workers for the plans that they hold. */
export class PlanInquiries {
  private readonly workers: ReadonlySet<Recipient>;
  private readonly deliver: (requestId: number, plans: PlansJson) => void;
  private readonly waiting = new Map<number, () => void>();
  private lastId = 0;

  constructor(workers: ReadonlySet<Recipient>, deliver: (requestId: number, plans: PlansJson) => void) {
    this.workers = workers;
    this.deliver = deliver;
  }

  async ask(requestIds: readonly number[]): Promise<void> {
    if (requestIds.length > 0) await Promise.all([...this.workers].map((worker) => this.askOne(worker, requestIds)));
  }

  receive(inquiryId: number, plans: ReadonlyMap<number, PlansJson>): void {
    for (const [requestId, json] of plans) this.deliver(requestId, json);
    this.waiting.get(inquiryId)?.();
  }

  private async askOne(worker: Recipient, requestIds: readonly number[]): Promise<void> {
    const inquiryId = ++this.lastId;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.waiting.set(inquiryId, resolve);
      timer = setTimeout(resolve, PATIENCE_MS);
      worker.post({ kind: 'describePlans', inquiryId, requestIds });
    });
    clearTimeout(timer);
    this.waiting.delete(inquiryId);
  }
}
