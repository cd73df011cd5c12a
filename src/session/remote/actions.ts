import type * as ast from '../../parser/ast/index.ts';
import type { BoundSql, PlanMessage } from '../../remote/messages.ts';
import { queryPlan } from '../../remote/plans.ts';
import { createResultEncoder } from '../../results/encoder.ts';
import type { ResultEncoder } from '../../results/result-format.ts';
import type { Field } from '../../types/data-type.ts';
import { type Action, type Delivery, effect } from '../statement/action.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import type { ClusterSession } from './cluster-session.ts';
import { readCurrentDatabase } from './current-database.ts';
import { COMMAND_TAGS } from './statement-kinds.ts';

/** A statement on its way to the cluster. */
export interface Errand {
  readonly cluster: ClusterSession;
  readonly context: StatementContext;
}

/** The text is made only when the statement runs: until then its parameters may have no values. */
export type SqlSource = () => BoundSql | Promise<BoundSql>;

export function queryAction(
  columns: readonly Field[],
  sql: SqlSource,
  errand: Errand,
  readAs?: readonly Field[],
): Action {
  return {
    kind: 'remote',
    columns,
    run: async (delivery) => sendResults(queryPlan(await sql()), delivery, errand, readAs),
  };
}

export function commandAction(statement: ast.Statement, sql: SqlSource, errand: Errand): Action {
  const { cluster, context } = errand;
  const tag = COMMAND_TAGS[statement.kind];
  async function send(): Promise<Uint8Array | undefined> {
    const result = await cluster.command(await sql());
    if (tag === undefined || statement.kind === 'use') await readCurrentDatabase(cluster, context.execution);
    return result;
  }
  if (tag !== undefined) return effect(tag, () => send().then(() => writtenRows(statement)));
  return {
    kind: 'remote',
    async run(delivery) {
      const root = await send();
      if (root === undefined) context.execution.reports.send({ kind: 'complete', command: 'DO' });
      else await sendResults({ root }, delivery, errand);
    },
  };
}

/** Spark reports no count, so it is known only where the rows are written out. */
function writtenRows(statement: ast.Statement): number | undefined {
  return statement.kind === 'insert' && statement.query.kind === 'values' ? statement.query.rows.length : undefined;
}

async function sendResults(
  plan: PlanMessage,
  { format, isFollowed }: Delivery,
  { cluster, context }: Errand,
  readAs?: readonly Field[],
): Promise<void> {
  const { execution, env } = context;
  let encode: ResultEncoder | undefined;
  let rowCount = 0;
  for await (const part of cluster.results(plan, readAs)) {
    if ('batch' in part && encode !== undefined) {
      rowCount += part.batch.length;
      await execution.reports.sendRows(encode(part.batch));
      await execution.breathe();
    } else if ('columns' in part && part.columns.length > 0) {
      encode = createResultEncoder(
        part.columns.map(({ type }) => type),
        { format, env },
      );
      execution.reports.send({ kind: 'columns', columns: part.columns, isFollowed });
    }
  }
  execution.reports.send(
    encode ? { kind: 'complete', command: 'SELECT', rowCount } : { kind: 'complete', command: 'DO' },
  );
}
