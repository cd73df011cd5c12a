import { isDeepStrictEqual } from 'node:util';
import { SqlError } from '../../errors/sql-error.ts';
import type { Storage } from '../../sources/storage.ts';
import { fleeting } from '../../types/fleeting.ts';

interface Question {
  readonly method: 'status' | 'list' | 'realPath';
  readonly path: string;
  readonly from?: string;
}

export interface Observation extends Question {
  readonly answer: unknown;
}

/** Notes all that a statement learns about files while it is planned, so that it can be checked later. */
export class WatchedFiles {
  readonly storage: Storage;
  private readonly noted = new Map<string, Observation>();

  constructor(source: Storage) {
    this.storage = {
      ...source,
      status: (path) => this.note({ method: 'status', path }, source.status(path)),
      list: (path, from) => this.note({ method: 'list', path, from }, source.list(path, from)),
      realPath: (path) => this.note({ method: 'realPath', path }, source.realPath(path)),
      open: async (path, version) => {
        // A tag comes from an answer that is already noted.
        if (version?.tag === undefined) await this.note({ method: 'status', path }, source.status(path));
        return source.open(path, version);
      },
    };
  }

  observations(): Observation[] {
    return [...this.noted.values()];
  }

  /** The first answer counts: if a later one differed, so will the next. */
  private async note<T>(question: Question, asking: Promise<T>): Promise<T> {
    const answer = await asking.catch((thrown: unknown) => Promise.reject(fleeting(thrown)));
    const key = JSON.stringify(question);
    if (!this.noted.has(key)) this.noted.set(key, { ...question, answer });
    return answer;
  }
}

/** Whether the files are still as another statement found them. */
export async function confirm(observations: readonly Observation[], storage: Storage): Promise<boolean> {
  try {
    for (const { method, path, from, answer } of observations) {
      if (!isDeepStrictEqual(await storage[method](path, from), answer)) return false;
    }
    return true;
  } catch (thrown) {
    if (thrown instanceof SqlError) return false;
    throw thrown;
  }
}
