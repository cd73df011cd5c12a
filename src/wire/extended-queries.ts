import { SqlError } from '../errors/sql-error.ts';
import { oidOf } from '../results/postgres/type-oids.ts';
import { isBinaryAt } from '../results/result-format.ts';
import { decodeParameter } from '../session/client-data/decode.ts';
import { protocolViolation } from '../session/client-data/field-reader.ts';
import { parameterSlot } from '../session/client-data/slots.ts';
import type { Session } from '../session/session-api.ts';
import { BIND_COMPLETE, CLOSE_COMPLETE, PARSE_COMPLETE, parameterDescription } from './backend-messages.ts';
import type { Channel } from './channel.ts';
import type { BindMessage, ExecuteMessage, ExtendedMessage, ParseMessage, TargetMessage } from './frontend-messages.ts';
import { checkRoomFor } from './limits.ts';
import { Portal } from './portal.ts';
import type { Replies } from './replies.ts';
import type { StatementRunner } from './statements/statement-runner.ts';

/** A connection's portals, and the five messages that work on them and on prepared statements. */
export class ExtendedQueries {
  /** The text that an error's position refers to. */
  currentSql = '';
  private readonly channel: Channel;
  private readonly session: Session;
  private readonly replies: Replies;
  private readonly runner: StatementRunner;
  private readonly portals = new Map<string, Portal>();

  constructor(channel: Channel, session: Session, runner: StatementRunner, replies: Replies) {
    this.channel = channel;
    this.session = session;
    this.runner = runner;
    this.replies = replies;
  }

  async handle(message: ExtendedMessage): Promise<void> {
    switch (message.kind) {
      case 'parse':
        return this.parse(message);
      case 'bind':
        return this.bind(message);
      case 'describe':
        return this.describe(message);
      case 'execute':
        return this.execute(message);
      case 'close':
        return this.close(message);
    }
  }

  closePortals(): void {
    for (const name of this.portals.keys()) this.closePortal(name);
  }

  private async parse({ name, sql, parameterOids }: ParseMessage): Promise<void> {
    this.currentSql = sql;
    const { prepared } = this.runner;
    if (name === '') prepared.delete(name);
    prepared.checkUnused(name);
    prepared.set(name, await this.runner.describe(sql, parameterOids));
    this.channel.send(PARSE_COMPLETE);
  }

  private async bind(message: BindMessage): Promise<void> {
    const statement = this.runner.prepared.named(message.statement);
    const { sql } = statement;
    // An analysis that failed has not come to every marker.
    const slots = statement.failure
      ? message.parameters.map((_, at) => statement.slots[at] ?? parameterSlot())
      : statement.slots;
    const { binaryParameters, binaryResults } = message;
    if (message.parameters.length !== slots.length) {
      throw protocolViolation(`The statement takes ${slots.length} parameters, but got ${message.parameters.length}.`);
    }
    checkFormatCount(binaryParameters, slots.length, 'parameters');
    const parameters = await Promise.all(
      message.parameters.map((bytes, index) =>
        decodeParameter(bytes, isBinaryAt(binaryParameters, index), slots[index], this.session.settings),
      ),
    );
    const columns = await this.runner.boundColumns(statement, parameters);
    checkFormatCount(binaryResults, columns?.length ?? 0, 'columns');
    this.closePortal(message.portal);
    if (message.portal !== '') checkRoomFor('portals', this.portals.size);
    this.portals.set(message.portal, new Portal({ sql, columns, parameters, binaryResults }, this.runner));
    this.channel.send(BIND_COMPLETE);
  }

  private describe({ target, name }: TargetMessage): void {
    const cursor = this.runner.cursors.find(name);
    if (target === 'statement') {
      const statement = this.runner.prepared.named(name);
      const columns = this.runner.columnsOf(statement);
      statement.isAnnounced = true;
      this.channel.send(parameterDescription(statement.slots.map((slot) => oidOf(slot.wireType))));
      this.replies.describeRows(columns, []);
    } else if (cursor !== undefined) {
      this.replies.describeRows(cursor.columns, [cursor.declaration.isBinary]);
    } else {
      const { columns, binaryResults } = this.portalNamed(name).statement;
      this.replies.describeRows(columns, binaryResults);
    }
  }

  private async execute({ portal: name, maxRows }: ExecuteMessage): Promise<void> {
    const portal = this.portalNamed(name);
    this.currentSql = portal.statement.sql;
    try {
      await portal.execute(maxRows, this.channel, this.replies);
    } catch (thrown) {
      this.closePortal(name);
      throw thrown;
    }
  }

  private close({ target, name }: TargetMessage): void {
    if (target === 'statement') {
      this.runner.prepared.delete(name);
    } else {
      this.runner.cursors.closeIfOpen(name);
      this.closePortal(name);
    }
    this.channel.send(CLOSE_COMPLETE);
  }

  private closePortal(name: string): void {
    this.portals.get(name)?.close();
    this.portals.delete(name);
  }

  private portalNamed(name: string): Portal {
    const portal = this.portals.get(name);
    if (portal !== undefined) return portal;
    throw new SqlError('PORTAL_NOT_FOUND', `There is no portal called "${name}".`, {
      hint: 'Outside a transaction block, a portal ends at the next Sync.',
    });
  }
}

function checkFormatCount(formats: readonly boolean[], count: number, what: string): void {
  if (formats.length > 1 && formats.length !== count) {
    throw protocolViolation(`Bind gives ${formats.length} formats for ${count} ${what}.`);
  }
}
