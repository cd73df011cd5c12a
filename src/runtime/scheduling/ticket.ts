import { SqlError } from '../../errors/sql-error.ts';

const CANCELLED = 0;
const ID = 1;
const CLAIM = 2;
const WORKED_MS = 3;
const HELD = 4;
export const TICKET_WORDS = 5;

const UNCLAIMED = 0;
const KEPT = 1;
const WITHDRAWN = 2;

export function cancelledError(): SqlError {
  return new SqlError('QUERY_CANCELED', 'The statement was cancelled.');
}

/** The words that all threads share about one request. They travel as its `cancelFlag`, which is the first of them. */
export class Ticket {
  readonly words: Int32Array;
  readonly id: number;

  constructor(words: Int32Array) {
    this.words = words;
    this.id = words[ID];
  }

  static create(id: number, words: Int32Array): Ticket {
    words[ID] = id;
    return new Ticket(words);
  }

  get isCancelled(): boolean {
    return Atomics.load(this.words, CANCELLED) !== 0;
  }

  cancel(): void {
    Atomics.store(this.words, CANCELLED, 1);
  }

  /** The worker says this before a statement changes anything. False where the main thread has taken the request back. */
  keep(): boolean {
    return Atomics.compareExchange(this.words, CLAIM, UNCLAIMED, KEPT) !== WITHDRAWN;
  }

  get isKept(): boolean {
    return Atomics.load(this.words, CLAIM) === KEPT;
  }

  /** Cancels a request that has changed nothing, and so never will. False where the worker has kept it. */
  withdraw(): boolean {
    if (Atomics.compareExchange(this.words, CLAIM, UNCLAIMED, WITHDRAWN) === KEPT) return false;
    this.cancel();
    return true;
  }

  /** On all threads together. */
  get workedMs(): number {
    return Atomics.load(this.words, WORKED_MS);
  }

  addWork(milliseconds: number): void {
    Atomics.add(this.words, WORKED_MS, milliseconds);
  }

  /** It waits in the queue, and gets no time on any thread. */
  get isHeld(): boolean {
    return Atomics.load(this.words, HELD) !== 0 && !this.isCancelled;
  }

  set isHeld(isHeld: boolean) {
    Atomics.store(this.words, HELD, Number(isHeld));
  }
}
