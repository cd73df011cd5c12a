import { SqlError } from '../../errors/sql-error.ts';
import type { ParameterSlot } from '../../session/client-data/slots.ts';
import type { StatementDescription } from '../../session/session-api.ts';
import { checkRoomFor } from '../limits.ts';

export interface PreparedStatement extends Omit<StatementDescription, 'parameterTypes'> {
  readonly sql: string;
  readonly slots: readonly ParameterSlot[];
  /** The client has asked for its columns, before giving any values. */
  isAnnounced?: boolean;
}

/** The Parse message and the PREPARE statement share one set of names. */
export class PreparedStatements extends Map<string, PreparedStatement> {
  named(name: string): PreparedStatement {
    const statement = this.get(name);
    if (statement !== undefined) return statement;
    throw new SqlError('PREPARED_STATEMENT_NOT_FOUND', `There is no prepared statement called "${name}".`);
  }

  /** The unnamed statement has a place of its own, so that a connection at its limit can still DEALLOCATE. */
  checkUnused(name: string): void {
    if (name !== '') checkRoomFor('prepared statements', this.size - Number(this.has('')));
    if (!this.has(name)) return;
    throw new SqlError('PREPARED_STATEMENT_ALREADY_EXISTS', `There is already a prepared statement called "${name}".`);
  }

  /** Without a name, all that have one. */
  deallocate(name: string | undefined): void {
    if (name !== undefined) this.named(name);
    for (const each of name === undefined ? this.keys() : [name]) if (each !== '') this.delete(each);
  }
}
