import { deserializeError, type SqlError, serializeError } from '../../errors/sql-error.ts';
import { type Description, REMEMBERED_DESCRIPTIONS } from '../../sources/descriptions.ts';
import { RecentCache } from '../../sources/recent-cache.ts';
import type { DescriptionOutcome, ToWorker } from '../messages.ts';

interface Assignment {
  readonly workerId: number;
  settle(outcome: DescriptionOutcome): void;
}

/** Has the first worker that needs some files describe them, and gives the result to all the others. */
export class SharedDescriptions {
  private readonly cache = new RecentCache<Description>(REMEMBERED_DESCRIPTIONS);
  private readonly assignments = new Map<string, Assignment[]>();

  find(key: string, workerId: number, send: (message: ToWorker) => void): void {
    const assign = (): Promise<Description> =>
      new Promise((resolve, reject) => {
        const settle = (outcome: DescriptionOutcome): void =>
          'error' in outcome ? reject(deserializeError(outcome.error)) : resolve(outcome.description);
        this.assignments.set(key, [...(this.assignments.get(key) ?? []), { workerId, settle }]);
        send({ kind: 'describeFiles', key });
      });
    this.cache.get(key, assign).then(
      (description) => send({ kind: 'filesDescribed', key, outcome: { description } }),
      (thrown: unknown) => send({ kind: 'filesDescribed', key, outcome: { error: serializeError(thrown) } }),
    );
  }

  settle(key: string, outcome: DescriptionOutcome): void {
    for (const assignment of this.assignments.get(key) ?? []) assignment.settle(outcome);
    this.assignments.delete(key);
  }

  abandon(workerId: number, error: SqlError): void {
    for (const [key, assignments] of this.assignments) {
      if (assignments.some((one) => one.workerId === workerId)) this.settle(key, { error: serializeError(error) });
    }
  }
}
