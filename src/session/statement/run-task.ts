import { batchFromRows } from '../../columns/batch-builder.ts';
import { SqlError, toSqlError } from '../../errors/sql-error.ts';
import { parseDataType } from '../../parser/index.ts';
import { createResultEncoder } from '../../results/encoder.ts';
import type { ResultFormat } from '../../results/result-format.ts';
import { DIALECT_SETTING } from '../../types/dialect.ts';
import { listCaches } from '../cache/list-caches.ts';
import { QueryMemory } from '../cache/query-memory.ts';
import { direct } from '../commands/directive.ts';
import type { Task } from '../messages.ts';
import { loadRows } from '../tables/load-rows.ts';
import type { Action, QueryAction, RemoteAction, ResultSet } from './action.ts';
import { describe } from './describe.ts';
import { sendDialectNotices } from './dialect-notices.ts';
import { DialectReader } from './dialect-reader.ts';
import type { Execution } from './execution.ts';
import { plannedQuery, sendQuery } from './planned-query.ts';
import { StatementContext } from './statement-context.ts';

export async function runTask(task: Task, execution: Execution): Promise<void> {
  try {
    await carryOut(task, execution);
  } catch (thrown) {
    const { errorClass, sentence, position, hint, sqlState } = toSqlError(thrown);
    throw new SqlError(errorClass, execution.masked(sentence), {
      position,
      sqlState,
      hint: hint && execution.masked(hint),
    });
  }
}

async function carryOut(task: Task, execution: Execution): Promise<void> {
  const { reports } = execution;
  if (task.kind === 'parseType') {
    reports.send({ kind: 'type', type: parseDataType(task.text, execution.environment()) });
  } else if (task.kind === 'listCaches') {
    reports.send({ kind: 'caches', listing: listCaches(execution.host) });
  } else if (task.kind === 'describe') {
    reports.send({ kind: 'description', description: await describe(task, execution) });
  } else if (task.kind === 'load') {
    const remote = await execution.remote();
    const rowCount = await (remote?.loadIntoCluster ?? loadRows)(task.target, new StatementContext(execution));
    reports.send({ kind: 'complete', command: 'COPY', rowCount });
  } else {
    await execute(task, execution);
  }
}

/** Each statement is read under the settings that those before it left. */
async function execute(task: Task & { kind: 'execute' }, execution: Execution): Promise<void> {
  const { sql, format } = task;
  if (task.origin === 'server') readAsSpark(execution);
  const memory = new QueryMemory(task, execution);
  const known = await memory.recall();
  if (known !== undefined) {
    for (const message of known.notices) execution.reports.send({ kind: 'notice', message });
    return sendQuery(known, format, execution);
  }
  const reader = new DialectReader(sql, execution, () => memory.surroundings());
  for (let reading = await reader.next(); reading !== undefined; reading = await reader.next()) {
    sendDialectNotices(reading);
    const { action, context } = reading;
    memory.endWatch(context);
    const isFollowed = action.kind !== 'effect' && reader.hasMore();
    if (action.kind === 'query') {
      const query = await plannedQuery(action.plan, context);
      if (reader.isRepeatable(reading)) memory.keep(action.plan, query, context);
      await sendQuery(query, format, execution, isFollowed);
    } else if (action.kind === 'remote') {
      await action.run({ format, isFollowed });
    } else {
      await perform(action, format, context, isFollowed);
    }
  }
}

/** For this request alone: the session is not told. */
function readAsSpark(execution: Execution): void {
  const { session } = execution;
  execution.session = { ...session, settings: { ...session.settings, [DIALECT_SETTING]: 'spark' } };
}

async function perform(
  action: Exclude<Action, QueryAction | RemoteAction>,
  format: ResultFormat,
  context: StatementContext,
  isFollowed: boolean,
): Promise<void> {
  const { reports } = context.execution;
  context.execution.keep();
  if (action.kind === 'effect') {
    const outcome = await action.perform();
    reports.send({
      kind: 'complete',
      command: action.tag,
      rowCount: typeof outcome === 'number' ? outcome : undefined,
    });
  } else if (action.kind === 'directive') {
    await direct(action.directive, format, context.execution);
  } else if (action.kind === 'listing') {
    await sendResult(
      { columns: action.columns, rows: await action.rows() },
      action.tag,
      format,
      context.execution,
      isFollowed,
    );
  } else {
    const result = await action.run();
    if (result === undefined) reports.send({ kind: 'complete', command: 'DO' });
    else await sendResult(result, 'SELECT', format, context.execution, isFollowed);
  }
}

async function sendResult(
  { columns, rows }: ResultSet,
  command: string,
  format: ResultFormat,
  execution: Execution,
  isFollowed: boolean,
): Promise<void> {
  const { reports } = execution;
  const types = columns.map(({ type }) => type);
  const encode = createResultEncoder(types, { format, env: execution.environment() });
  reports.send({ kind: 'columns', columns, isFollowed });
  if (rows.length > 0) await reports.sendRows(encode(batchFromRows(rows, types)));
  reports.send({ kind: 'complete', command, rowCount: command === 'SELECT' ? rows.length : undefined });
}
