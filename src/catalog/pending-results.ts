import { Pending } from '../errors/pending.ts';

/** Gives the results of asynchronous work to synchronous code, by throwing `Pending` until they are there. */
export class PendingResults<T> {
  private readonly outcomes = new Map<string, { readonly value: T } | { readonly thrown: unknown }>();

  get(key: string, load: () => Promise<T>): T {
    let outcome = this.outcomes.get(key);
    if (outcome === undefined) {
      const ready = load().then(
        (value) => this.outcomes.set(key, { value }),
        (thrown: unknown) => this.outcomes.set(key, { thrown }),
      );
      outcome = { thrown: new Pending(ready) };
      this.outcomes.set(key, outcome);
    }
    if ('thrown' in outcome) throw outcome.thrown;
    return outcome.value;
  }
}

/** Runs `attempt` again after each wait that it asks for. */
export async function untilReady<T>(attempt: () => T): Promise<T> {
  for (;;) {
    try {
      return attempt();
    } catch (thrown) {
      if (!(thrown instanceof Pending)) throw thrown;
      await thrown.ready;
    }
  }
}
