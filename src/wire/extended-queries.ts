import { SqlError } from '../errors/sql-error.ts';
import { oidOf } from '../results/postgres/type-oids.ts';
import { isBinaryAt } from '../results/result-format.ts';
import type { Session } from '../session/session-api.ts';
import type { Field } from '../types/data-type.ts';
import { BIND_COMPLETE, CLOSE_COMPLETE, PARSE_COMPLETE, parameterDescription } from './backend-messages.ts';
import type { Channel } from './channel.ts';
import type { BindMessage, ExecuteMessage, ExtendedMessage, ParseMessage, TargetMessage } from './frontend-messages.ts';
import { protocolViolation } from './frontend-messages.ts';
import { decodeParameter } from './parameters/decode.ts';
import { declaredType, type ParameterSlot, parameterSlot } from './parameters/slots.ts';
import { Portal } from './portal.ts';
import type { Replies } from './replies.ts';

interface PreparedStatement {
  readonly sql: string;
  readonly columns: readonly Field[] | undefined;
  readonly slots: readonly ParameterSlot[];
}

/** A connection's prepared statements and portals, and the five messages that work on them. */
export class ExtendedQueries {
  /** The text that an error's position refers to. */
  currentSql = '';
  private readonly channel: Channel;
  private readonly session: Session;
  private readonly replies: Replies;
  private readonly statements = new Map<string, PreparedStatement>();
  private readonly portals = new Map<string, Portal>();

  constructor(channel: Channel, session: Session, replies: Replies) {
    this.channel = channel;
    this.session = session;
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
    // A name may be used again without a Close, since a client may have released it with DEALLOCATE.
    this.statements.delete(name);
    const { columns, parameterTypes } = await this.session.describe(sql, parameterOids.map(declaredType));
    const length = Math.max(parameterOids.length, parameterTypes.length);
    const slots = Array.from({ length }, (_, index) => parameterSlot(parameterOids[index], parameterTypes[index]));
    this.statements.set(name, { sql, columns, slots });
    this.channel.send(PARSE_COMPLETE);
  }

  private async bind(message: BindMessage): Promise<void> {
    const { sql, columns, slots } = this.statementNamed(message.statement);
    const { binaryParameters, binaryResults } = message;
    if (message.parameters.length !== slots.length) {
      throw protocolViolation(`The statement takes ${slots.length} parameters, but got ${message.parameters.length}.`);
    }
    checkFormatCount(binaryParameters, slots.length, 'parameters');
    checkFormatCount(binaryResults, columns?.length ?? 0, 'columns');
    const parameters = await Promise.all(
      message.parameters.map((bytes, index) =>
        decodeParameter(bytes, isBinaryAt(binaryParameters, index), slots[index], this.session.settings),
      ),
    );
    this.closePortal(message.portal);
    this.portals.set(message.portal, new Portal({ sql, columns, parameters, binaryResults }, this.session));
    this.channel.send(BIND_COMPLETE);
  }

  private describe({ target, name }: TargetMessage): void {
    if (target === 'portal') {
      const { columns, binaryResults } = this.portalNamed(name).statement;
      this.replies.describeRows(columns, binaryResults);
      return;
    }
    const { columns, slots } = this.statementNamed(name);
    this.channel.send(parameterDescription(slots.map((slot) => oidOf(slot.wireType))));
    this.replies.describeRows(columns, []);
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
    if (target === 'portal') this.closePortal(name);
    else this.statements.delete(name);
    this.channel.send(CLOSE_COMPLETE);
  }

  private closePortal(name: string): void {
    this.portals.get(name)?.close();
    this.portals.delete(name);
  }

  private statementNamed(name: string): PreparedStatement {
    const statement = this.statements.get(name);
    if (statement !== undefined) return statement;
    throw new SqlError('PREPARED_STATEMENT_NOT_FOUND', `There is no prepared statement called "${name}".`);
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
