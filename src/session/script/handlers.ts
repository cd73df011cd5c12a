import type { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';

/** The handler of one block that fits an error most closely. */
export function findHandler(handlers: readonly ast.Handler[], error: SqlError): ast.Handler | undefined {
  const { errorClass, sqlState } = error;
  if (errorClass === 'QUERY_CANCELED') return undefined;
  const isNotFound = sqlState.startsWith('02');
  const closestFirst: ((condition: ast.HandlerCondition) => boolean)[] = [
    (condition) => condition.kind === 'named' && condition.name === errorClass,
    (condition) => condition.kind === 'named' && condition.name === errorClass.split('.')[0],
    (condition) => condition.kind === 'sqlState' && condition.sqlState === sqlState,
    (condition) => condition.kind === 'notFound' && isNotFound,
    (condition) => condition.kind === 'sqlException' && !isNotFound && !sqlState.startsWith('XX'),
  ];
  for (const fits of closestFirst) {
    const handler = handlers.find(({ conditions }) => conditions.some(fits));
    if (handler !== undefined) return handler;
  }
  return undefined;
}
