const NEXT_MORSEL = 0;
const STOPPED = 1;
const FIRST_SEAT = 2;

const OPEN = 0;
const TAKEN = 1;
const WITHDRAWN = 2;

/**
 * The few words that the workers of one job share. Each invited peer has a seat, which it takes or the leader
 * withdraws, whichever is first. So a leader never waits for a peer that was too busy to start.
 */
export class JobControl {
  readonly words: Int32Array;

  constructor(words: Int32Array) {
    this.words = words;
  }

  static create(seats: number): JobControl {
    // Not from the pool: a late peer may look at its seat after the query's memory has gone to another.
    const bytes = (FIRST_SEAT + seats) * Int32Array.BYTES_PER_ELEMENT;
    return new JobControl(seats === 0 ? new Int32Array(FIRST_SEAT) : new Int32Array(new SharedArrayBuffer(bytes)));
  }

  claimMorsel(): number {
    return Atomics.add(this.words, NEXT_MORSEL, 1);
  }

  /** Morsels that were claimed go on, but no more are handed out. */
  exhaust(morselCount: number): void {
    Atomics.store(this.words, NEXT_MORSEL, morselCount);
  }

  stop(): void {
    Atomics.store(this.words, STOPPED, 1);
  }

  get isStopped(): boolean {
    return Atomics.load(this.words, STOPPED) !== 0;
  }

  takeSeat(seat: number): boolean {
    return Atomics.compareExchange(this.words, FIRST_SEAT + seat, OPEN, TAKEN) === OPEN;
  }

  /** False where the peer has taken it. */
  withdrawSeat(seat: number): boolean {
    return Atomics.compareExchange(this.words, FIRST_SEAT + seat, OPEN, WITHDRAWN) !== TAKEN;
  }
}
