import { InterruptibleSections } from './interruptible.ts';
import type { ThreadStatus } from './thread-status.ts';
import type { Ticket } from './ticket.ts';

const TIME_SLICE_MS = 5;
/** One slice in this many goes to whoever has waited longest, so that short queries cannot starve a long one. */
const OLDEST_FIRST_EVERY = 4;
const HELD_POLL_MS = 10;

interface Waiter {
  readonly ticket: Ticket;
  resume(): void;
}

/**
 * Shares one worker's time between requests. Each turn of the event loop gives one slice, to the request that has had
 * the least so far. So a new query waits for one slice, however many long ones are running.
 */
export class SharedThread {
  private readonly status: ThreadStatus;
  private readonly sections: InterruptibleSections;
  private readonly waiters: Waiter[] = [];
  private runningId = 0;
  private chargedUntil = 0;
  private sliceStart = 0;
  private slices = 0;
  private isTurnScheduled = false;
  private heldPoll: NodeJS.Timeout | undefined;

  constructor(status: ThreadStatus) {
    this.status = status;
    this.sections = new InterruptibleSections(status);
  }

  /** Says whom the thread works for from here on. It comes after a wait, before work that may take long. */
  enter(ticket: Ticket): void {
    if (ticket.id !== this.runningId) this.resume(ticket);
  }

  /** As `enter`, after a wait whose time is not the request's own work. */
  resume(ticket: Ticket): void {
    this.runningId = ticket.id;
    this.status.running = ticket.id;
    this.chargedUntil = performance.now();
  }

  /** Gives way to other work once the slice is over. A request's first slice is its own. */
  breathe(ticket: Ticket): Promise<void> | undefined {
    this.enter(ticket);
    const now = performance.now();
    const worked = Math.floor(now - this.chargedUntil);
    if (worked > 0) ticket.addWork(worked);
    this.chargedUntil += worked;
    if (now - this.sliceStart < TIME_SLICE_MS || ticket.workedMs < TIME_SLICE_MS) return undefined;
    this.scheduleTurn();
    return new Promise((resume) => this.waiters.push({ ticket, resume }));
  }

  /** Runs work that polls no flag. If its request is cancelled meanwhile, it is cut off with QUERY_CANCELED. */
  interruptibly<T>(ticket: Ticket, work: () => T): T {
    this.enter(ticket);
    return this.sections.run(ticket, work);
  }

  private scheduleTurn(): void {
    if (this.isTurnScheduled) return;
    this.isTurnScheduled = true;
    setImmediate(() => this.giveSlice());
  }

  private giveSlice(): void {
    this.isTurnScheduled = false;
    const next = this.nextWaiter();
    if (next === undefined) {
      clearTimeout(this.heldPoll);
      if (this.waiters.length > 0) this.heldPoll = setTimeout(() => this.scheduleTurn(), HELD_POLL_MS);
      return;
    }
    this.waiters.splice(this.waiters.indexOf(next), 1);
    if (this.waiters.length > 0) this.scheduleTurn();
    this.resume(next.ticket);
    this.sliceStart = this.chargedUntil;
    next.resume();
  }

  private nextWaiter(): Waiter | undefined {
    const ready = this.waiters.filter(({ ticket }) => !ticket.isHeld);
    const cancelled = ready.find(({ ticket }) => ticket.isCancelled);
    if (cancelled !== undefined || ready.length === 0) return cancelled;
    if (++this.slices % OLDEST_FIRST_EVERY === 0) return ready[0];
    return ready.reduce((least, next) => (next.ticket.workedMs < least.ticket.workedMs ? next : least));
  }
}
