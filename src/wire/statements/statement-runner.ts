import { deserializeError, SqlError } from '../../errors/sql-error.ts';
import type { DeclareCursor, Directive, ExecutePrepared, Prepare } from '../../parser/ast/index.ts';
import { declaredType, parameterSlot } from '../../session/client-data/slots.ts';
import type { Session, StatementEvent, StatementParameter } from '../../session/session-api.ts';
import type { Field } from '../../types/data-type.ts';
import { noticeResponse } from '../backend-messages.ts';
import type { Channel } from '../channel.ts';
import { executeArguments } from './arguments.ts';
import { Cursor } from './cursor.ts';
import { Cursors } from './cursors.ts';
import { describeInner, innerColumns, withoutPositions } from './inner-statement.ts';
import { type PreparedStatement, PreparedStatements } from './prepared-statements.ts';
import { endsTransaction, Transaction } from './transaction.ts';

/** What a Bind message gives a statement. A simple query has no formats. */
export interface Binding {
  readonly parameters: readonly StatementParameter[];
  readonly binary?: readonly boolean[];
}

/** Runs statements on the session, and carries out those that work on the connection: the directives. */
export class StatementRunner {
  readonly prepared = new PreparedStatements();
  readonly cursors = new Cursors();
  readonly transaction = new Transaction();
  private readonly channel: Channel;
  private readonly session: Session;

  constructor(channel: Channel, session: Session) {
    this.channel = channel;
    this.session = session;
  }

  async describe(sql: string, parameterOids: readonly number[]): Promise<PreparedStatement> {
    const declared = parameterOids.map(declaredType);
    const outer = await this.session.describe(sql, declared);
    const { directive } = outer;
    const query = directive !== undefined && 'query' in directive ? directive.query : undefined;
    const { parameterTypes } = query === undefined ? outer : await describeInner(query, declared, this.session);
    const length = Math.max(parameterOids.length, parameterTypes.length);
    const slots = Array.from({ length }, (_, index) => parameterSlot(parameterOids[index], parameterTypes[index]));
    return { ...outer, sql, slots };
  }

  /** Those of a FETCH or an EXECUTE depend on what its name stands for just now. */
  columnsOf({ columns, directive, failure }: PreparedStatement): readonly Field[] | undefined {
    if (failure !== undefined) throw deserializeError(failure);
    if (directive?.kind === 'executePrepared') return this.prepared.get(directive.name)?.columns;
    return directive?.kind === 'fetch' && directive.sendsRows ? this.cursors.find(directive.name)?.columns : columns;
  }

  async boundColumns(
    statement: PreparedStatement,
    parameters: readonly StatementParameter[],
  ): Promise<readonly Field[] | undefined> {
    // A client that was told the columns beforehand decodes its rows by them.
    if (!statement.dependsOnValues || statement.isAnnounced) return this.columnsOf(statement);
    return (await this.session.describe(statement.sql, [], parameters)).columns;
  }

  async *run(sql: string, binding: Binding): AsyncGenerator<StatementEvent> {
    const format = { kind: 'wire', binary: binding.binary ?? [] } as const;
    for await (const event of this.session.execute(sql, format, binding.parameters)) {
      if (event.kind === 'complete') this.follow(event.command);
      if (event.kind !== 'directive') yield event;
      else yield* this.carryOut(event.directive, binding);
    }
  }

  private follow(command: string): void {
    this.warn(this.transaction.follow(command));
    if (endsTransaction(command)) this.cursors.endTransaction();
  }

  private warn(warning: string | undefined): void {
    if (warning !== undefined) this.channel.send(noticeResponse('WARNING', warning));
  }

  private async *carryOut(directive: Directive, binding: Binding): AsyncGenerator<StatementEvent> {
    if (directive.kind === 'fetch') {
      yield* this.cursors.named(directive.name).fetch(directive, binding.binary);
    } else if (directive.kind === 'executePrepared') {
      yield* this.executePrepared(directive, binding);
    } else if (directive.kind === 'copyOut') {
      const { copyOut } = await import('../copy/copy-out.ts');
      const rowCount = await copyOut(directive, binding.parameters, this.channel, this.session);
      yield { kind: 'complete', command: 'COPY', rowCount };
    } else if (directive.kind === 'copyIn') {
      const { copyIn } = await import('../copy/copy-in.ts');
      const rowCount = await copyIn(directive, this.channel, this.session);
      this.transaction.noteWrite();
      yield { kind: 'complete', command: 'COPY', rowCount };
    } else {
      yield { kind: 'complete', command: await this.change(directive, binding) };
    }
  }

  /** Carries out a directive that moves no rows, and gives its tag. */
  private async change(directive: Directive, binding: Binding): Promise<string> {
    switch (directive.kind) {
      case 'declareCursor':
        await this.declare(directive, binding);
        return 'DECLARE CURSOR';
      case 'closeCursor':
        this.cursors.close(directive.name);
        return directive.name === undefined ? 'CLOSE CURSOR ALL' : 'CLOSE CURSOR';
      case 'prepare':
        await this.prepare(directive);
        return 'PREPARE';
      case 'deallocate':
        this.prepared.deallocate(directive.name);
        return directive.name === undefined ? 'DEALLOCATE ALL' : 'DEALLOCATE';
      case 'savepoint':
        this.transaction.addSavepoint(directive.name);
        return 'SAVEPOINT';
      case 'release':
        this.transaction.release(directive.name);
        return 'RELEASE';
      case 'rollbackTo':
        this.warn(this.transaction.rollBackTo(directive.name));
        return 'ROLLBACK';
      case 'discard':
        if (directive.target === 'ALL') this.discardAll();
        return `DISCARD ${directive.target}`;
      default:
        // There is no LISTEN, so there is nothing to stop.
        return 'UNLISTEN';
    }
  }

  private async declare(directive: DeclareCursor, { parameters }: Binding): Promise<void> {
    if (!directive.withHold && !this.transaction.isOpen) {
      throw new SqlError('NO_ACTIVE_TRANSACTION', 'Outside a transaction block, a cursor must be declared WITH HOLD.');
    }
    this.cursors.add(await Cursor.open(directive, parameters, this.session));
    this.transaction.onRollback(() => this.cursors.closeIfOpen(directive.name));
  }

  private async prepare({ name, declaredTypes, statement }: Prepare): Promise<void> {
    this.prepared.checkUnused(name);
    const fields = declaredTypes === undefined ? [] : await innerColumns(declaredTypes, [], this.session);
    const declared = fields.map(({ type }) => type);
    const { columns, parameterTypes } = await describeInner(statement, declared, this.session);
    const slots = parameterTypes.map((type) => parameterSlot(undefined, type));
    this.prepared.set(name, { sql: statement.sql, columns, slots });
  }

  private async *executePrepared(directive: ExecutePrepared, binding: Binding): AsyncGenerator<StatementEvent> {
    const statement = this.prepared.named(directive.name);
    if (statement.directive !== undefined)
      throw new SqlError('INVALID_STATEMENT', 'EXECUTE cannot run this statement.');
    const parameters = await executeArguments(directive, statement, binding.parameters, this.session);
    yield* withoutPositions(this.run(statement.sql, { ...binding, parameters }));
  }

  private discardAll(): void {
    this.cursors.close();
    this.prepared.deallocate(undefined);
  }
}
