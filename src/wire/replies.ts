import { internalError } from '../errors/sql-error.ts';
import { isSparkOutput } from '../results/postgres/type-oids.ts';
import type { ResultChunk } from '../results/result-format.ts';
import type { Session, StatementEvent } from '../session/session-api.ts';
import { type Field, STRING } from '../types/data-type.ts';
import * as messages from './backend-messages.ts';
import type { Channel } from './channel.ts';
import { reportedSettings } from './reported-settings.ts';

export type Completion = Extract<StatementEvent, { kind: 'complete' }>;

const COUNTED_COMMANDS = new Set(['SELECT', 'UPDATE', 'DELETE', 'MERGE', 'FETCH', 'MOVE', 'COPY']);

/** What the simple and the extended protocol both say about a statement. */
export class Replies {
  private readonly channel: Channel;
  private readonly session: Session;
  private readonly reported = new Map<string, string>();
  private rowsSent = 0;

  constructor(channel: Channel, session: Session) {
    this.channel = channel;
    this.session = session;
  }

  /** The columns with the types that the client is told. */
  shownColumns(columns: readonly Field[]): readonly Field[] {
    return isSparkOutput(this.session.settings) ? columns.map(({ name }) => ({ name, type: STRING })) : columns;
  }

  describeRows(columns: readonly Field[] | undefined, binary: readonly boolean[]): void {
    this.channel.send(columns ? messages.rowDescription(this.shownColumns(columns), binary) : messages.NO_DATA);
  }

  rows(chunk: ResultChunk): Promise<void> {
    this.rowsSent += chunk.rowCount;
    this.channel.send(wireBytes(chunk));
    return this.channel.flushIfFull();
  }

  notice(text: string): Promise<void> {
    this.channel.send(messages.noticeResponse('NOTICE', text));
    return this.channel.flush();
  }

  suspend(): void {
    this.channel.send(messages.PORTAL_SUSPENDED);
    this.rowsSent = 0;
  }

  complete({ command, rowCount = 0 }: Completion): void {
    const sendsRows = command === 'SELECT' || command === 'FETCH';
    this.channel.send(messages.commandComplete(commandTag(command, sendsRows ? this.rowsSent : rowCount)));
    this.rowsSent = 0;
  }

  /** Reports the settings that have changed, and asks for the next query. */
  ready(inTransaction: boolean): Promise<void> {
    for (const [name, value] of Object.entries(reportedSettings(this.session.settings))) {
      if (this.reported.get(name) !== value) this.channel.send(messages.parameterStatus(name, value));
      this.reported.set(name, value);
    }
    this.rowsSent = 0;
    this.channel.send(messages.readyForQuery(inTransaction));
    return this.channel.flush();
  }
}

function commandTag(command: string, rowCount: number): string {
  // The 0 is where old versions of Postgres gave the new row's OID.
  if (command === 'INSERT') return `INSERT 0 ${rowCount}`;
  return COUNTED_COMMANDS.has(command) ? `${command} ${rowCount}` : command;
}

export function wireBytes(chunk: ResultChunk): Uint8Array {
  if (chunk.kind !== 'wire') throw internalError('Rows were not encoded for the wire.');
  return chunk.bytes;
}
