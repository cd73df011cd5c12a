import type { TableColumn } from '../../../catalog/entries.ts';
import { Usage } from '../../../catalog/usage.ts';
import { notImplemented, SqlError } from '../../../errors/sql-error.ts';
import { booleanOption, lowerCaseKeys } from '../../../functions/options/format-options.ts';
import type * as ast from '../../../parser/ast/index.ts';
import { parseExpression } from '../../../parser/index.ts';
import type { LogicalPlan } from '../../../plan/logical-plan.ts';
import type { AddFile } from '../../../sources/delta/log/actions.ts';
import { layoutOf } from '../../../sources/delta/table/layout.ts';
import { partitionTextReader } from '../../../sources/delta/table/partition-values.ts';
import { RowKind } from '../../../sources/delta/write/table-writer.ts';
import { choiceSetting } from '../../../types/environment.ts';
import { type Effect, effect } from '../../statement/action.ts';
import type { StatementContext } from '../../statement/statement-context.ts';
import { openForWriting, readingOfQueries, type Target } from '../target.ts';
import { rowsOfKind, type Write, writeAndCommit, writeMetrics } from '../writing.ts';
import { evolvesByDefault } from './evolution.ts';
import { FilteredChange, predicateParameter } from './filtered-change.ts';
import { type InsertedRows, insertedRows } from './insert-query.ts';
import { unionOf } from './plan-parts.ts';
import { rewriteMetrics } from './update-and-delete.ts';

/** To pass over any other, such as one that makes a write idempotent, would change what the statement means. */
const OPTIONS = new Set([
  'compression',
  'maxrecordsperfile',
  'mergeschema',
  'partitionoverwritemode',
  'replacewhere',
  'usermetadata',
]);

type WriteMode = Pick<Write, 'plans' | 'recordsChanges' | 'checks' | 'describe'>;

export async function insert(statement: ast.Insert, context: StatementContext): Promise<Effect> {
  const target = await openForWriting(statement.table, 'INSERT', context);
  const options = lowerCaseKeys(statement.options ?? {});
  const unknown = Object.keys(options).find((key) => !OPTIONS.has(key));
  if (unknown !== undefined) throw notImplemented(`the option ${unknown} in a write to a Delta table`);
  if (statement.ifPartitionNotExists) throw notImplemented('IF NOT EXISTS for a partition of a Delta table');
  const usage = new Usage();
  const rows = await insertedRows(
    statement,
    target,
    booleanOption(options, 'mergeSchema', evolvesByDefault(context.env)),
    usage,
    context,
  );
  const inserting = { ...rows, plan: rowsOfKind(rows.plan, RowKind.inserted, context), target, usage };
  const where = replacedRows(statement, options, context);
  const change = where && new FilteredChange({ target, table: rows.table, where }, context, usage);
  await change?.rowsOf([]);
  const perform = async (): Promise<number> => {
    const plan = change
      ? await replacing(change, where, inserting, context)
      : statement.overwrite
        ? overwriting(inserting, options, context)
        : appending([inserting.plan], target, usage);
    return (await writeAndCommit({ ...plan, table: rows.table, options }, context)).counts[RowKind.inserted];
  };
  return { ...effect('INSERT', perform), plan: rows.plan };
}

/** Commits all the pieces together. Each has the columns that `piecesOf` is given. */
export async function appendRows(
  name: ast.ObjectName,
  piecesOf: (columns: readonly TableColumn[]) => AsyncIterable<LogicalPlan>,
  context: StatementContext,
): Promise<number> {
  const target = await openForWriting(name, 'COPY', context);
  async function* plans(): AsyncGenerator<LogicalPlan> {
    for await (const piece of piecesOf(layoutOf(target.snapshot).columns))
      yield rowsOfKind(piece, RowKind.inserted, context);
  }
  return (await writeAndCommit({ ...appending(plans(), target, new Usage()), table: target.snapshot }, context)).counts[
    RowKind.inserted
  ];
}

interface Inserting extends InsertedRows {
  readonly target: Target;
  readonly usage: Usage;
}

function replacedRows(
  { overwrite, replaceWhere, partition }: ast.Insert,
  options: ast.Properties,
  { env }: StatementContext,
): ast.Insert['replaceWhere'] {
  const text = options.replacewhere;
  if (text === undefined) return replaceWhere;
  if (overwrite && partition === undefined) return { text, tree: parseExpression(text, env) };
  throw new SqlError('INVALID_STATEMENT', 'The option replaceWhere needs INSERT OVERWRITE, without PARTITION.');
}

function appending(plans: Write['plans'], target: Target, usage: Usage): WriteMode {
  return {
    plans,
    describe: (written) => ({
      base: target.snapshot,
      operation: 'WRITE',
      parameters: { mode: 'Append' },
      metrics: writeMetrics(written),
      reading: readingOfQueries(target, usage),
    }),
  };
}

/** Replaces the partitions that PARTITION allows or, in dynamic mode, only those of them that get new rows. */
function overwriting(
  { target, table, plan, fixedTexts, usage }: Inserting,
  options: ast.Properties,
  { env }: StatementContext,
): WriteMode {
  const mode =
    options.partitionoverwritemode ?? choiceSetting(env, 'spark.sql.sources.partitionOverwriteMode', 'STATIC');
  const isDynamic = mode.toUpperCase() === 'DYNAMIC' && fixedTexts.includes(undefined);
  const textsOf = partitionTextReader(layoutOf(table).partitionColumns, env);
  const keyOf = (file: AddFile): string => JSON.stringify(textsOf(file));
  const describe: Write['describe'] = (written) => {
    const keys = new Set(written.added.map(keyOf));
    const isReplaced = (file: AddFile): boolean =>
      isDynamic
        ? keys.has(keyOf(file))
        : textsOf(file).every((text, index) => fixedTexts[index] === undefined || fixedTexts[index] === text);
    const removed = [...target.snapshot.files.values()].filter(isReplaced);
    return {
      base: target.snapshot,
      operation: 'WRITE',
      parameters: { mode: 'Overwrite' },
      metrics: writeMetrics(written),
      removed,
      reading: readingOfQueries(target, usage) ?? { files: removed, wouldRead: (added) => added.some(isReplaced) },
    };
  };
  return { plans: [plan], describe };
}

async function replacing(
  change: FilteredChange,
  where: ast.Sourced<ast.Expression>,
  { target, plan }: Inserting,
  context: StatementContext,
): Promise<WriteMode> {
  const rewrite = await change.findRewrite();
  const { removed, reading, recordsChanges, changedRows } = rewrite;
  const failure = (): SqlError =>
    new SqlError('DELTA_REPLACE_WHERE_MISMATCH', `A new row does not pass ${where.text}.`);
  return {
    plans: [unionOf([...rewrite.plans, plan], context)],
    recordsChanges,
    checks: [{ condition: where.tree, failure }],
    describe: (written) => ({
      base: target.snapshot,
      operation: 'WRITE',
      parameters: { mode: 'Overwrite', predicate: predicateParameter(where) },
      metrics: { ...writeMetrics(written), ...rewriteMetrics(rewrite, written), numDeletedRows: changedRows },
      removed,
      reading,
    }),
  };
}
