import { deserializeError, SqlError } from '../../errors/sql-error.ts';
import type { InnerStatement } from '../../parser/ast/index.ts';
import type { Session, StatementDescription, StatementParameter } from '../../session/session-api.ts';
import type { DataType, Field } from '../../types/data-type.ts';

/** An error's position is moved from the inner text to the outer. */
export async function describeInner(
  { sql, offset }: InnerStatement,
  parameterTypes: readonly (DataType | undefined)[],
  session: Session,
  values?: readonly StatementParameter[],
): Promise<StatementDescription> {
  try {
    const description = await session.describe(sql, parameterTypes, values);
    if (description.failure !== undefined) throw deserializeError(description.failure);
    if (description.directive === undefined) return description;
    throw new SqlError('INVALID_STATEMENT', 'This statement cannot stand inside another.', { position: 0 });
  } catch (thrown) {
    if (thrown instanceof SqlError && thrown.position !== undefined) {
      thrown.position = Math.max(0, thrown.position + offset);
    }
    throw thrown;
  }
}

/** The columns of an inner statement that must be a query. */
export async function innerColumns(
  query: InnerStatement,
  parameters: readonly StatementParameter[],
  session: Session,
): Promise<readonly Field[]> {
  const { columns } = await describeInner(query, [], session, parameters);
  if (columns !== undefined) return columns;
  throw new SqlError('INVALID_STATEMENT', 'A query is needed here.', { position: query.offset });
}

/** For the events of a statement whose text is not the one that the client has just sent. */
export async function* withoutPositions<T>(events: AsyncIterable<T>): AsyncGenerator<T> {
  try {
    yield* events;
  } catch (thrown) {
    if (thrown instanceof SqlError) thrown.position = undefined;
    throw thrown;
  }
}
