import { SqlError } from '../../errors/sql-error.ts';
import type { ExecutePrepared } from '../../parser/ast/index.ts';
import { decodeParameter } from '../../session/client-data/decode.ts';
import { readFields } from '../../session/client-data/field-reader.ts';
import type { Session, StatementParameter } from '../../session/session-api.ts';
import { FRAME_HEADER_BYTES } from '../frontend-messages.ts';
import { wireBytes } from '../replies.ts';
import { withoutPositions } from './inner-statement.ts';
import type { PreparedStatement } from './prepared-statements.ts';

/** Evaluates the arguments of an EXECUTE to text, which is then read just as that of a Bind message is. */
export async function executeArguments(
  { name, query }: ExecutePrepared,
  { slots }: PreparedStatement,
  parameters: readonly StatementParameter[],
  session: Session,
): Promise<StatementParameter[]> {
  const texts = query === undefined ? [] : await textRow(query.sql, parameters, session);
  if (texts.length !== slots.length) {
    throw new SqlError('INVALID_STATEMENT', `"${name}" takes ${slots.length} arguments, but got ${texts.length}.`);
  }
  return Promise.all(texts.map((text, index) => decodeParameter(text, false, slots[index], session.settings)));
}

async function textRow(
  sql: string,
  parameters: readonly StatementParameter[],
  session: Session,
): Promise<(Buffer | null)[]> {
  for await (const event of withoutPositions(session.execute(sql, { kind: 'wire', binary: [] }, parameters))) {
    if (event.kind !== 'rows' || event.chunk.rowCount === 0) continue;
    const body = Buffer.from(wireBytes(event.chunk).subarray(FRAME_HEADER_BYTES));
    return readFields(body, (fields) => fields.list(() => fields.value()));
  }
  return [];
}
