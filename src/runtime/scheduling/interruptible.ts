import type { Session } from 'node:inspector';
import { createRequire } from 'node:module';
import type { ThreadStatus } from './thread-status.ts';
import { cancelledError, type Ticket } from './ticket.ts';

const ENTRY = '$firesteelSection';
const EVALUATION = { expression: `${ENTRY}()`, silent: true };

type Outcome<T> = { readonly value: T } | { readonly thrown: unknown };

/** A session with this thread's own inspector, which opens no port. Node can be built or started without one. */
export function connectInspector(): Session | undefined {
  try {
    const inspector: typeof import('node:inspector') = createRequire(import.meta.url)('node:inspector');
    const session = new inspector.Session();
    session.connect();
    return session;
  } catch {
    return undefined;
  }
}

/**
 * Runs code that cannot poll the cancel flag, so that the main thread can end it and the worker lives on. V8 ends a
 * script by unwinding the whole stack, past every `catch` and `finally`, but stops at an evaluation by the inspector.
 * So each section is one, at a cost of some microseconds. It must leave no shared state to a `finally` block.
 */
export class InterruptibleSections {
  private readonly status: ThreadStatus;
  private inspector: { readonly session: Session | undefined } | undefined;
  private section: (() => void) | undefined;

  constructor(status: ThreadStatus) {
    this.status = status;
  }

  run<T>(ticket: Ticket, work: () => T): T {
    this.inspector ??= this.connect();
    const { session } = this.inspector;
    if (session === undefined || this.section !== undefined) return work();
    let outcome: Outcome<T> | undefined;
    this.section = () => {
      outcome = this.attempt(ticket, work);
    };
    session.post('Runtime.evaluate', EVALUATION);
    this.section = undefined;
    if (outcome === undefined) throw cancelledError();
    if ('thrown' in outcome) throw outcome.thrown;
    return outcome.value;
  }

  private attempt<T>(ticket: Ticket, work: () => T): Outcome<T> {
    this.status.openSection(ticket.id);
    try {
      return { value: work() };
    } catch (thrown) {
      return { thrown };
    } finally {
      while (!this.status.closeSection(ticket.id)) Atomics.wait(ticket.words, 0, ticket.words[0], 1);
    }
  }

  private connect(): { session: Session | undefined } {
    Object.defineProperty(globalThis, ENTRY, { value: () => this.section?.() });
    return { session: connectInspector() };
  }
}
