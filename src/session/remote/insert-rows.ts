import { untilReady } from '../../catalog/pending-results.ts';
import { batchRows } from '../../columns/column-reader.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { withoutLengths } from '../../functions/coercion/cast-to.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import type { BoundSql } from '../../remote/messages.ts';
import { nameSql } from '../../remote/sql/names.ts';
import { printQuery, readsCluster } from '../../remote/sql/print-query.ts';
import type { Field } from '../../types/data-type.ts';
import type { Row } from '../../types/value.ts';
import { readRows } from '../client-data/copy/read-rows.ts';
import type { LoadTarget } from '../session-api.ts';
import { checkMayWrite } from '../statement/role-check.ts';
import { streamBatches } from '../statement/run-plan.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { listedColumns } from '../tables/insert-columns.ts';
import { ClusterSession } from './cluster-session.ts';

/** Rows from this side travel in one statement, so that they are written all or none. */
const MAX_VALUES = 100_000;

export async function tableColumns(name: readonly string[], context: StatementContext): Promise<readonly Field[]> {
  const relation = await untilReady(() => context.cluster?.findRelation(name));
  if (relation?.kind !== 'memory') {
    throw new SqlError('TABLE_OR_VIEW_NOT_FOUND', `The cluster has no table named ${nameSql(name)}.`);
  }
  // The cluster checks the lengths itself.
  return relation.schema.map((column) => ({ ...column, type: withoutLengths(column.type) }));
}

/** `plan` gives the columns in their types. Where it reads no table of the cluster's, its rows are computed here. */
export async function insertSql(
  name: readonly string[],
  columns: readonly Field[],
  plan: LogicalPlan,
  context: StatementContext,
): Promise<BoundSql> {
  const source = readsCluster(plan) ? plan : await valuesOf(columns, rowsOf(plan, context), context);
  return insertFrom(name, columns, source, context);
}

/** COPY FROM. Gives the number of rows. */
export async function loadIntoCluster(target: LoadTarget, context: StatementContext): Promise<number> {
  const { env, execution } = context;
  checkMayWrite(context.session);
  const all = await tableColumns(target.table, context);
  const columns = target.columns === undefined ? all : listedColumns(target.columns, all, new Map(), env);
  const values = await valuesOf(columns, readRows(columns, target.layout, env, execution), context);
  await new ClusterSession(execution).command(insertFrom(target.table, columns, values, context));
  return values.rows.length;
}

function insertFrom(
  name: readonly string[],
  columns: readonly Field[],
  plan: LogicalPlan,
  context: StatementContext,
): BoundSql {
  const { env, evaluate } = context;
  const { text, args } = printQuery(plan, { env, evaluate, use: 'table', bindsValues: true });
  const list = columns.map((column) => nameSql([column.name])).join(', ');
  return { text: `INSERT INTO ${nameSql(context.cluster?.nameOnCluster(name) ?? name)} (${list}) ${text}`, args };
}

async function* rowsOf(plan: LogicalPlan, context: StatementContext): AsyncGenerator<readonly Row[]> {
  const types = outputOf(plan).map(({ type }) => type);
  for await (const batch of streamBatches(plan, context)) yield batchRows(batch, types);
}

async function valuesOf(
  columns: readonly Field[],
  pieces: AsyncIterable<readonly Row[]>,
  { ids }: StatementContext,
): Promise<Extract<LogicalPlan, { kind: 'values' }>> {
  const rows: Row[] = [];
  for await (const piece of pieces) {
    if ((rows.length + piece.length) * columns.length > MAX_VALUES) {
      throw new SqlError('VALUE_TOO_LARGE', `One statement can send at most ${MAX_VALUES} values to a cluster.`, {
        hint: 'Put the rows in a file that the cluster can read, and insert from that.',
      });
    }
    for (const row of piece) rows.push(row);
  }
  return { kind: 'values', output: columns.map(({ name, type }) => ids.attribute(name, type)), rows };
}
