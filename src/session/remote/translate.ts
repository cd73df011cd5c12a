import { Usage } from '../../catalog/usage.ts';
import { notImplemented, type SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import type { BoundSql } from '../../remote/messages.ts';
import { columnsSql, nameSql } from '../../remote/sql/names.ts';
import { printQuery, readsCluster } from '../../remote/sql/print-query.ts';
import { type Field, STRING } from '../../types/data-type.ts';
import { type Action, effect, fieldsOf } from '../statement/action.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { rowsToInsert } from '../tables/insert-columns.ts';
import { commandAction, type Errand, queryAction, type SqlSource } from './actions.ts';
import { insertSql, tableColumns } from './insert-rows.ts';
import { COMMAND_TAGS } from './statement-kinds.ts';

const PLAN_COLUMN: readonly Field[] = [{ name: 'plan', type: STRING }];

/**
 * Analyzes a statement here, against the cluster's tables, and sends Spark SQL that spells out what it means. A query
 * that reads none of those tables is left to `runLocally`.
 */
export async function translate(
  statement: ast.Statement,
  errand: Errand,
  runLocally: () => Promise<Action>,
): Promise<Action> {
  const { context } = errand;
  if (statement.kind === 'query') {
    const action = await runLocally();
    if (action.kind !== 'query' || !readsCluster(action.plan)) return action;
    const columns = fieldsOf(action.plan);
    return queryAction(columns, () => querySql(action.plan, 'client', context), errand, columns);
  }
  if (statement.kind === 'explain' && statement.statement.kind === 'query') {
    const plan = await context.analyzeQuery(statement.statement.query);
    const prefix = statement.mode === 'simple' ? 'EXPLAIN' : `EXPLAIN ${statement.mode}`;
    return queryAction(PLAN_COLUMN, () => prefixed(prefix, querySql(plan, 'client', context)), errand);
  }
  if (statement.kind === 'createIndex') {
    await tableColumns(await context.partsOf(statement.table), context);
    const message = 'A cluster has no indexes, so none was made.';
    return effect('CREATE INDEX', () => context.execution.reports.send({ kind: 'notice', message }));
  }
  return commandAction(statement, await commandSql(statement, context), errand);
}

async function commandSql(statement: ast.Statement, context: StatementContext): Promise<SqlSource> {
  switch (statement.kind) {
    case 'insert':
      return insertion(statement, context);
    case 'createTable':
      return tableCreation(statement, context);
    case 'createView':
      return viewCreation(statement, context);
    case 'createDatabase':
      return plain('CREATE DATABASE', statement.ifNotExists && 'IF NOT EXISTS', await named(statement.name, context));
    case 'dropDatabase':
    case 'dropTable':
    case 'dropView': {
      const verb = `DROP ${statement.kind.slice('drop'.length).toUpperCase()}`;
      const cascades = statement.kind === 'dropDatabase' && statement.cascade;
      return plain(
        verb,
        statement.ifExists && 'IF EXISTS',
        await named(statement.name, context),
        cascades && 'CASCADE',
      );
    }
    case 'truncateTable':
      return plain('TRUNCATE TABLE', await named(statement.name, context));
    default:
      throw refusal(`this form of ${COMMAND_TAGS[statement.kind] ?? 'statement'}`);
  }
}

async function insertion(statement: ast.Insert, context: StatementContext): Promise<SqlSource> {
  if (!isPlainInsert(statement)) throw refusal('this form of INSERT');
  const name = await context.partsOf(statement.table);
  const all = await tableColumns(name, context);
  // Only the listed columns are sent, so that the cluster gives the others their defaults.
  const listed = statement.columns?.map((column) => column.toLowerCase());
  const columns = all.filter((column) => listed?.includes(column.name.toLowerCase()) ?? true);
  const plan = await rowsToInsert(statement, { name, entry: { columns } }, new Map(), new Usage(), context);
  return () => insertSql(name, columns, plan, context);
}

export function isPlainInsert(statement: ast.Statement): boolean {
  if (statement.kind !== 'insert') return false;
  const { overwrite, partition, options, replaceWhere, byName } = statement;
  return !(overwrite || partition || options || replaceWhere || byName);
}

async function tableCreation(statement: ast.CreateTable, context: StatementContext): Promise<SqlSource> {
  if (statement.temporary) throw refusal('temporary tables');
  if (context.surroundings.dialect !== 'postgres') throw refusal('this CREATE TABLE');
  const head = `CREATE TABLE ${statement.mode === 'ifNotExists' ? 'IF NOT EXISTS ' : ''}${await named(statement.name, context)}`;
  if (statement.query === undefined) return plain(head, columnsSql(statement.columns));
  const plan = await context.analyzeQuery(statement.query);
  return () => prefixed(`${head} AS`, querySql(plan, 'table', context));
}

async function viewCreation(statement: ast.CreateView, context: StatementContext): Promise<SqlSource> {
  const { replace, scope, columns } = statement;
  const hasSparkClauses = statement.ifNotExists || statement.comment || statement.schemaBinding || statement.collation;
  if (hasSparkClauses || scope === 'global' || Object.keys(statement.properties).length > 0) {
    throw refusal('this CREATE VIEW');
  }
  const plan = await context.analyzeQuery(statement.query.tree);
  const head = words(
    replace ? 'CREATE OR REPLACE' : 'CREATE',
    scope === 'temporary' ? 'TEMPORARY VIEW' : 'VIEW',
    await named(statement.name, context),
    columns !== undefined && `(${columns.map(({ name }) => nameSql([name])).join(', ')})`,
  );
  return () => prefixed(`${head} AS`, querySql(plan, 'view', context));
}

function querySql(plan: LogicalPlan, use: 'client' | 'table' | 'view', context: StatementContext): BoundSql {
  const { env, evaluate, surroundings } = context;
  return printQuery(plan, { env, evaluate, use, bindsValues: surroundings.parameters !== undefined });
}

async function named(name: ast.ObjectName, context: StatementContext): Promise<string> {
  const parts = await context.partsOf(name);
  return nameSql(context.cluster?.nameOnCluster(parts) ?? parts);
}

function words(...parts: (string | false)[]): string {
  return parts.filter(Boolean).join(' ');
}

function plain(...parts: (string | false)[]): SqlSource {
  return () => ({ text: words(...parts) });
}

function prefixed(prefix: string, { text, args }: BoundSql): BoundSql {
  return { text: `${prefix} ${text}`, args };
}

function refusal(feature: string): SqlError {
  return notImplemented(`${feature} on a cluster, when it is written with Postgres's syntax`, {
    hint: 'Write it in Spark SQL, which the cluster gets as it is.',
  });
}
