import type { Ticket } from '../../runtime/scheduling/ticket.ts';

/** The work after which a query belongs to the next class. Those below the first never queue. */
const CLASS_STARTS_MS = [100, 1000, 10_000];
/** A query that has done nothing for this long is waiting for something, such as its client, and gives up its place. */
const IDLE_MS = 500;

interface Progress {
  readonly workedMs: number;
  readonly at: number;
}

/**
 * Limits how many queries run at once. Nobody knows beforehand how long one will take, so each starts at once, and is
 * classed by the work it has had. Each class has its own places, so no query waits for a much longer one.
 */
export class Admission {
  private readonly placesPerClass: number;
  private readonly progress = new WeakMap<Ticket, Progress>();

  constructor(placesPerClass: number) {
    this.placesPerClass = placesPerClass;
  }

  /** Takes the tickets in the order of their arrival, and holds those for which no place is left. */
  review(tickets: Iterable<Ticket>, now: number): void {
    const taken = CLASS_STARTS_MS.map(() => 0);
    for (const ticket of tickets) {
      const { workedMs } = ticket;
      const rank = CLASS_STARTS_MS.findLastIndex((start) => workedMs >= start);
      if (rank < 0 || ticket.isCancelled || this.isIdle(ticket, now)) continue;
      ticket.isHeld = ++taken[rank] > this.placesPerClass;
    }
  }

  private isIdle(ticket: Ticket, now: number): boolean {
    const { workedMs, isHeld } = ticket;
    const before = this.progress.get(ticket);
    if (!isHeld && before?.workedMs === workedMs) return now - before.at > IDLE_MS;
    this.progress.set(ticket, { workedMs, at: now });
    return false;
  }
}
