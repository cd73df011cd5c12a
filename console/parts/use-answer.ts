import { useEffect, useState } from 'preact/hooks';
import type { Failure } from '../../src/http/failure.ts';
import { failureFrom, requestJson } from '../requests.ts';

const POLL_MS = 1000;

export interface Asked<Answer> {
  /** The latest, even if a later request has failed. */
  readonly answer?: Answer;
  readonly failure?: Failure;
}

/** Asks the server, and again each second while `isLive` holds of the answer and the page can be seen. */
export function useAnswer<Answer>(path: string, isLive: (answer: Answer) => boolean = () => false): Asked<Answer> {
  const [asked, setAsked] = useState<Asked<Answer>>({});
  useEffect(() => {
    let isWanted = true;
    async function poll(): Promise<void> {
      let answer: Answer | undefined;
      do {
        let failure: Failure | undefined;
        try {
          if (answer === undefined || !document.hidden) answer = await requestJson<Answer>(path);
        } catch (thrown) {
          failure = failureFrom(thrown);
        }
        if (isWanted) setAsked({ answer, failure });
        await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      } while (isWanted && answer !== undefined && isLive(answer));
    }
    void poll();
    return () => {
      isWanted = false;
    };
  }, [path]);
  return asked;
}

export function always(): boolean {
  return true;
}
