import type { Batch } from '../columns/column.ts';
import { batchRows } from '../columns/column-reader.ts';
import type { Session as EngineSession } from '../session/session-api.ts';
import { type Field, structType } from '../types/data-type.ts';
import { withStatementTimeout } from '../wire/statements/timeout.ts';
import type { QueryParameters, Session } from './public-types.ts';

interface Result {
  readonly columns: readonly Field[];
  readonly batches: Batch[];
}

// The conversions are loaded on first use, since a process that only serves clients never needs them.
export function createSession(session: EngineSession): Session {
  function run(sql: string, parameters: QueryParameters | undefined): Promise<Result> {
    return withStatementTimeout(session, () => lastResult(session, sql, parameters));
  }

  return {
    async query<Row>(sql: string, parameters?: QueryParameters): Promise<Row[]> {
      const { columns, batches } = await run(sql, parameters);
      const { toJavaScript } = await import('../functions/udf/to-javascript.ts');
      const toObject = toJavaScript(structType(columns));
      const types = columns.map((column) => column.type);
      return batches.flatMap((batch) => batchRows(batch, types).map((row) => toObject(row) as Row));
    },
    async queryArrow(sql, parameters) {
      const { columns, batches } = await run(sql, parameters);
      const { tableToArrow } = await import('../columns/arrow/index.ts');
      return tableToArrow(columns, batches);
    },
    async registerView(name, table) {
      const { tableFromArrow } = await import('../columns/arrow/index.ts');
      const { fields, batches } = tableFromArrow(table);
      await session.registerView(name, fields, batches);
    },
    cancel: () => session.cancel(),
    close: () => session.close(),
  };
}

async function lastResult(session: EngineSession, sql: string, given: QueryParameters | undefined): Promise<Result> {
  const parameters = given && (await import('./parameters.ts')).statementParameters(given);
  let current: Result = { columns: [], batches: [] };
  let last = current;
  for await (const event of session.execute(sql, { kind: 'batches' }, parameters)) {
    if (event.kind === 'columns') current = { columns: event.columns, batches: [] };
    else if (event.kind === 'rows' && event.chunk.kind === 'batches') current.batches.push(event.chunk.batch);
    else if (event.kind === 'complete') [last, current] = [current, { columns: [], batches: [] }];
  }
  return last;
}
