import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Identity } from '../access/identity.ts';
import type { ResultFormat } from '../results/result-format.ts';
import type { Engine, Session, StatementEvent, StatementParameter } from '../session/session-api.ts';
import { withStatementTimeout } from '../wire/statements/timeout.ts';
import { Transaction } from '../wire/statements/transaction.ts';

export interface Submission {
  readonly sql: string;
  readonly format: ResultFormat;
  readonly parameters?: readonly StatementParameter[];
}

/** Returning `'enough'` ends the statement, and those after it. */
export type EventHandler = (event: StatementEvent) => Promise<'enough' | undefined>;

/** An engine's session, with what a Postgres connection would add to it. */
export class HttpSession {
  readonly session: Session;
  isClosed = false;
  private readonly transaction = new Transaction();
  private runCount = 0;

  constructor(engine: Engine, identity: Identity, application: string, { socket }: IncomingMessage) {
    this.session = engine.openSession(
      identity,
      { application_name: application },
      {
        databaseName: 'firesteel',
        address: socket.remoteAddress,
        port: socket.remotePort,
        isEncrypted: 'encrypted' in socket,
        state: () => (this.isBusy ? 'active' : 'idle'),
        cancel: () => this.session.cancel(),
        terminate: () => this.close(),
      },
    );
  }

  get isBusy(): boolean {
    return this.runCount > 0;
  }

  /** A client that leaves before its response is complete cancels the statement. */
  async run(submission: Submission, response: ServerResponse, handle: EventHandler): Promise<void> {
    if (response.destroyed) return;
    const cancel = (): void => this.session.cancel();
    response.once('close', cancel);
    this.runCount++;
    try {
      await withStatementTimeout(this.session, () => this.forward(submission, handle));
    } finally {
      this.runCount--;
      response.off('close', cancel);
    }
  }

  close(): void {
    this.isClosed = true;
    this.session.close();
  }

  private async forward({ sql, format, parameters }: Submission, handle: EventHandler): Promise<void> {
    for await (const event of this.session.execute(sql, format, parameters)) {
      const warning = event.kind === 'complete' ? this.transaction.follow(event.command) : undefined;
      if (warning !== undefined) await handle({ kind: 'notice', message: warning });
      if ((await handle(event)) === 'enough') return;
    }
  }
}
