import type { SessionActivity } from '../catalog/postgres/server-state.ts';
import { type SqlError, toSqlError } from '../errors/sql-error.ts';
import type { Session } from '../session/session-api.ts';
import { AUTHENTICATION_OK, backendKeyData, EMPTY_QUERY, errorResponse } from './backend-messages.ts';
import type { Channel } from './channel.ts';
import { ExtendedQueries } from './extended-queries.ts';
import { type Frame, parseExtendedMessage, parseQueryMessage, readFrame } from './frontend-messages.ts';
import { Replies } from './replies.ts';
import type { BackendKey } from './startup.ts';
import { StatementRunner } from './statements/statement-runner.ts';
import { withStatementTimeout } from './statements/timeout.ts';

/** Postgres ignores these outside a COPY, since a client may send them before it learns that the COPY failed. */
const COPY_TAGS = 'dcf';

/** One client's conversation after startup. Messages are handled strictly one after another. */
export class Connection {
  readonly key: BackendKey;
  private readonly channel: Channel;
  private readonly session: Session;
  private readonly runner: StatementRunner;
  private readonly replies: Replies;
  private readonly extended: ExtendedQueries;
  private isBusy = false;
  private isSkippingToSync = false;
  /** The client has been told that we are ready, outside a transaction, and has sent nothing since. */
  private isAtRest = true;
  private farewell: SqlError | undefined;

  constructor(channel: Channel, session: Session, key: BackendKey) {
    this.key = key;
    this.channel = channel;
    this.session = session;
    this.replies = new Replies(channel, session);
    this.runner = new StatementRunner(channel, session);
    this.extended = new ExtendedQueries(channel, session, this.runner, this.replies);
    channel.onClose(() => this.cancel());
  }

  async serve(): Promise<void> {
    try {
      this.channel.send(AUTHENTICATION_OK);
      this.channel.send(backendKeyData(this.key.processId, this.key.secret));
      await this.replies.ready(false);
      for (
        let frame = await readFrame(this.channel);
        frame && frame.tag !== 'X';
        frame = await readFrame(this.channel)
      ) {
        this.isBusy = true;
        this.isAtRest = false;
        await withStatementTimeout(this.session, () => this.handle(frame));
        this.isBusy = false;
        await this.channel.flushIfFull();
      }
    } finally {
      this.extended.closePortals();
      this.runner.cursors.close();
      this.session.close();
    }
  }

  get state(): SessionActivity['state'] {
    if (this.isBusy) return 'active';
    return this.runner.transaction.isOpen ? 'idle in transaction' : 'idle';
  }

  /** A cancel that comes too late must not fail a suspended portal, or the next statement. */
  cancel(): void {
    if (this.isBusy) this.session.cancel();
  }

  /** Ends the connection as soon as that cuts no statement or transaction short. */
  closeAtRest(reason: SqlError): void {
    this.farewell = reason;
    if (this.isAtRest) this.channel.close(reason);
  }

  private async handle(frame: Frame): Promise<void> {
    if (frame.tag === 'S') return this.finishCycle();
    if (this.isSkippingToSync || COPY_TAGS.includes(frame.tag)) return;
    if (frame.tag === 'H') return this.channel.flush();
    if (frame.tag === 'Q') return this.simpleQuery(frame.body);
    try {
      await this.extended.handle(parseExtendedMessage(frame));
    } catch (thrown) {
      this.channel.send(errorResponse('ERROR', toSqlError(thrown), this.extended.currentSql));
      this.isSkippingToSync = true;
      await this.channel.flush();
    }
  }

  private async simpleQuery(body: Buffer): Promise<void> {
    let sql = '';
    try {
      sql = parseQueryMessage(body);
      await this.runStatements(sql);
    } catch (thrown) {
      this.channel.send(errorResponse('ERROR', toSqlError(thrown), sql));
    }
    await this.finishCycle();
  }

  private async runStatements(sql: string): Promise<void> {
    let isEmpty = true;
    for await (const event of this.runner.run(sql, { parameters: [] })) {
      isEmpty = false;
      if (event.kind === 'columns') this.replies.describeRows(event.columns, event.binary ?? []);
      else if (event.kind === 'rows') await this.replies.rows(event.chunk);
      else if (event.kind === 'notice') await this.replies.notice(event.message);
      else if (event.kind === 'complete') this.replies.complete(event);
      if (!this.channel.isOpen) return;
    }
    if (isEmpty) this.channel.send(EMPTY_QUERY);
  }

  private async finishCycle(): Promise<void> {
    this.isSkippingToSync = false;
    const { isOpen } = this.runner.transaction;
    if (!isOpen) this.extended.closePortals();
    await this.replies.ready(isOpen);
    this.isAtRest = !isOpen;
    if (this.farewell !== undefined) this.closeAtRest(this.farewell);
  }
}
