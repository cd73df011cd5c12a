import { expect, test } from 'vitest';
import { TICKET_WORDS, Ticket } from '../../src/runtime/scheduling/ticket.ts';
import { Admission } from '../../src/session/main/admission.ts';

function ticketsAfter(...workedMs: number[]): Ticket[] {
  return workedMs.map((milliseconds, index) => {
    const ticket = Ticket.create(index + 1, new Int32Array(TICKET_WORDS));
    ticket.addWork(milliseconds);
    return ticket;
  });
}

function heldAt(now: number, admission: Admission, tickets: readonly Ticket[]): boolean[] {
  admission.review(tickets, now);
  return tickets.map(({ isHeld }) => isHeld);
}

test('a query queues only behind earlier ones of its own class, and a short one never does', () => {
  const tickets = ticketsAfter(60_000, 20_000, 200, 300, 5, 5);
  expect(heldAt(0, new Admission(1), tickets)).toEqual([false, true, false, true, false, false]);
});

test('a place passes on when its query is cancelled', () => {
  const admission = new Admission(1);
  const tickets = ticketsAfter(200, 200, 200);
  expect(heldAt(0, admission, tickets)).toEqual([false, true, true]);
  tickets[0].cancel();
  expect(heldAt(10, admission, tickets)).toEqual([false, false, true]);
});

test('a query that waits for its client holds no place, and gets it back when it goes on', () => {
  const admission = new Admission(1);
  const tickets = ticketsAfter(200, 200);
  expect(heldAt(0, admission, tickets)).toEqual([false, true]);
  expect(heldAt(1000, admission, tickets)).toEqual([false, false]);
  tickets[0].addWork(5);
  expect(heldAt(1010, admission, tickets)).toEqual([false, true]);
});
