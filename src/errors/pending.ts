/** Thrown by synchronous code that must first wait for something to load. `untilReady` then runs it again. */
export class Pending {
  readonly ready: Promise<unknown>;

  constructor(ready: Promise<unknown>) {
    this.ready = ready;
  }
}
