import { deserializeError, serializeError } from '../../errors/sql-error.ts';
import { type Description, type DescriptionCache, REMEMBERED_DESCRIPTIONS } from '../../sources/descriptions.ts';
import { despiteOthersCancels, RecentCache } from '../../sources/recent-cache.ts';
import type { DescriptionOutcome, FromWorker } from '../messages.ts';

interface Question {
  describe(): Promise<Description>;
  readonly answer: Promise<Description>;
  settle(outcome: DescriptionOutcome): void;
}

/** A worker's end of `SharedDescriptions`. It asks the main thread only about files that are new to it. */
export class WorkerDescriptions implements DescriptionCache {
  private readonly cache = new RecentCache<Description>(REMEMBERED_DESCRIPTIONS);
  private readonly questions = new Map<string, Question>();
  private readonly post: (message: FromWorker) => void;

  constructor(post: (message: FromWorker) => void) {
    this.post = post;
  }

  get(key: string, describe: () => Promise<Description>): Promise<Description> {
    return this.cache.get(key, () =>
      despiteOthersCancels(describe, (shared) => this.questions.get(key)?.answer ?? this.ask(key, shared)),
    );
  }

  describeForAll(key: string): void {
    const share = (outcome: DescriptionOutcome): void => this.post({ kind: 'filesDescribed', key, outcome });
    this.questions
      .get(key)
      ?.describe()
      .then((description) => share({ description }))
      .catch((thrown: unknown) => share({ error: serializeError(thrown) }));
  }

  receive(key: string, outcome: DescriptionOutcome): void {
    this.questions.get(key)?.settle(outcome);
    this.questions.delete(key);
  }

  private ask(key: string, describe: Question['describe']): Promise<Description> {
    let settle: Question['settle'] = () => {};
    const answer = new Promise<DescriptionOutcome>((resolve) => {
      settle = resolve;
    }).then((outcome) => ('error' in outcome ? Promise.reject(deserializeError(outcome.error)) : outcome.description));
    this.questions.set(key, { describe, answer, settle });
    this.post({ kind: 'findDescription', key });
    return answer;
  }
}
