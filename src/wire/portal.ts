import { SqlError } from '../errors/sql-error.ts';
import { oidOf, wireTypeOf } from '../results/postgres/type-oids.ts';
import type { ResultChunk } from '../results/result-format.ts';
import type { StatementEvent, StatementParameter } from '../session/session-api.ts';
import type { Field } from '../types/data-type.ts';
import { EMPTY_QUERY } from './backend-messages.ts';
import type { Channel } from './channel.ts';
import { type Completion, type Replies, wireBytes } from './replies.ts';
import type { StatementRunner } from './statements/statement-runner.ts';

export interface BoundStatement {
  readonly sql: string;
  readonly columns: readonly Field[] | undefined;
  readonly parameters: readonly StatementParameter[];
  readonly binaryResults: readonly boolean[];
}

/** A statement with its parameters. It starts at the first Execute, and can stop and go on at any row. */
export class Portal {
  readonly statement: BoundStatement;
  private readonly runner: StatementRunner;
  private events: AsyncIterator<StatementEvent> | undefined;
  private heldBack: ResultChunk | undefined;
  private completion: Completion | undefined;

  constructor(statement: BoundStatement, runner: StatementRunner) {
    this.statement = statement;
    this.runner = runner;
  }

  async execute(maxRows: number, channel: Channel, replies: Replies): Promise<void> {
    let allowance = maxRows > 0 ? maxRows : Number.POSITIVE_INFINITY;
    while (allowance > 0 && channel.isOpen) {
      const event = await this.nextEvent();
      if (event === undefined) {
        if (this.completion === undefined) return channel.send(EMPTY_QUERY);
        replies.complete(this.completion);
        this.completion = { ...this.completion, rowCount: 0 };
        return;
      }
      if (event.kind === 'columns') this.checkColumns(event.columns, replies);
      else if (event.kind === 'notice') await replies.notice(event.message);
      else if (event.kind === 'complete') this.completion = event;
      else if (event.kind === 'rows') {
        await replies.rows(this.takeRows(event.chunk, allowance));
        allowance -= event.chunk.rowCount;
      }
    }
    replies.suspend();
  }

  close(): void {
    // An error in rows that nobody will read is of no interest.
    this.events?.return?.().catch(() => {});
  }

  private async nextEvent(): Promise<StatementEvent | undefined> {
    const { heldBack } = this;
    this.heldBack = undefined;
    if (heldBack !== undefined) return { kind: 'rows', chunk: heldBack };
    const { sql, binaryResults, parameters } = this.statement;
    this.events ??= this.runner.run(sql, { parameters, binary: binaryResults });
    const next = await this.events.next();
    return next.done ? undefined : next.value;
  }

  private takeRows(chunk: ResultChunk, rowCount: number): ResultChunk {
    if (chunk.rowCount <= rowCount) return chunk;
    const bytes = wireBytes(chunk);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let end = 0;
    for (let row = 0; row < rowCount; row++) end += 1 + view.getInt32(end + 1);
    this.heldBack = { kind: 'wire', rowCount: chunk.rowCount - rowCount, bytes: bytes.subarray(end) };
    return { kind: 'wire', rowCount, bytes: bytes.subarray(0, end) };
  }

  /** The client decodes rows by the description that it was given, so the types must still be those. */
  private checkColumns(columns: readonly Field[], replies: Replies): void {
    const oids = (fields: readonly Field[]): string =>
      replies
        .shownColumns(fields)
        .map((field) => oidOf(wireTypeOf(field.type)))
        .join();
    if (oids(columns) === oids(this.statement.columns ?? [])) return;
    throw new SqlError('STALE_PREPARED_STATEMENT', 'The columns of a prepared statement have changed.', {
      hint: 'Prepare it again.',
    });
  }
}
