import { setTimeout as sleep } from 'node:timers/promises';
import type { StopSignal } from '../storage.ts';
import { cancelled, isPassing } from './failures.ts';
import type { BucketSettings } from './settings.ts';

const LONGEST_WAIT_MS = 5000;
/** A cancel is a word in shared memory, which wakes nobody. */
const STOP_CHECK_MS = 20;

export type RetryPolicy = Pick<BucketSettings, 'retryLimit' | 'retryIntervalMs'>;

/** Repeats a request while it fails in ways that pass. Being stopped ends it at once, in a request or in a wait. */
export async function withRetries<T>(
  attempt: (signal: AbortSignal) => Promise<T>,
  { retryLimit, retryIntervalMs }: RetryPolicy,
  isStopped: StopSignal,
): Promise<T> {
  const stopper = new AbortController();
  const { signal } = stopper;
  const watch = setInterval(() => isStopped() && stopper.abort(), STOP_CHECK_MS);
  try {
    for (let retries = 0; !isStopped(); retries++) {
      try {
        return await attempt(signal);
      } catch (thrown) {
        if (signal.aborted) break;
        if (retries === retryLimit || !isPassing(thrown)) throw thrown;
      }
      // Writers that were throttled together should not come back together.
      const wait = Math.min(retryIntervalMs * 2 ** retries, LONGEST_WAIT_MS) * (1 - Math.random() / 2);
      await sleep(wait, undefined, { signal }).catch(() => {});
    }
    throw cancelled();
  } finally {
    clearInterval(watch);
  }
}
