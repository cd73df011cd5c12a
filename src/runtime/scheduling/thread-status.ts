const BEATS = 0;
const RUNNING = 1;
const SECTION = 2;
const WORDS = 3;

const NO_SECTION = 0;
const INTERRUPTED = -1;

/** What the main thread can see of a worker that answers no message. Requests are named by their tickets' ids. */
export class ThreadStatus {
  readonly words: Int32Array;

  constructor(words: Int32Array = new Int32Array(new SharedArrayBuffer(WORDS * Int32Array.BYTES_PER_ELEMENT))) {
    this.words = words;
  }

  /** Changes whenever the worker takes a message. */
  get beats(): number {
    return Atomics.load(this.words, BEATS);
  }

  beat(): void {
    Atomics.add(this.words, BEATS, 1);
  }

  /** The request that the thread last worked for. */
  get running(): number {
    return Atomics.load(this.words, RUNNING);
  }

  set running(id: number) {
    Atomics.store(this.words, RUNNING, id);
  }

  /** Begins a stretch of code that the main thread may interrupt. */
  openSection(id: number): void {
    Atomics.store(this.words, SECTION, id);
  }

  /** False where an interrupt is on its way. The worker must then stay inside the section until it arrives. */
  closeSection(id: number): boolean {
    return Atomics.compareExchange(this.words, SECTION, id, NO_SECTION) === id;
  }

  /** True where the worker is in a section of that request. The caller must then interrupt it. */
  seizeSection(id: number): boolean {
    return id !== NO_SECTION && Atomics.compareExchange(this.words, SECTION, id, INTERRUPTED) === id;
  }
}
