import { SqlError } from '../errors/sql-error.ts';

/** Remembers the results that were last used. A failure is not remembered. */
export class RecentCache<T> {
  private readonly entries = new Map<string, Promise<T>>();
  private readonly capacity: number;

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  get(key: string, load: () => Promise<T>): Promise<T> {
    return despiteOthersCancels(load, (shared) => this.findOrStart(key, shared));
  }

  private findOrStart(key: string, load: () => Promise<T>): Promise<T> {
    const entry = this.entries.get(key) ?? this.start(key, load);
    this.entries.delete(key);
    this.entries.set(key, entry);
    if (this.entries.size > this.capacity) this.entries.delete(this.entries.keys().next().value as string);
    return entry;
  }

  private start(key: string, load: () => Promise<T>): Promise<T> {
    const entry = load();
    entry.catch(() => this.entries.delete(key));
    return entry;
  }
}

/** `share` may wait for another statement's load in place of this one. If that statement is cancelled, it asks again. */
export async function despiteOthersCancels<T>(
  load: () => Promise<T>,
  share: (load: () => Promise<T>) => Promise<T>,
): Promise<T> {
  let isOwn = false;
  const ownLoad = (): Promise<T> => {
    isOwn = true;
    return load();
  };
  for (;;) {
    try {
      return await share(ownLoad);
    } catch (thrown) {
      if (isOwn || !(thrown instanceof SqlError) || thrown.errorClass !== 'QUERY_CANCELED') throw thrown;
    }
  }
}
