import type { TableColumn } from '../../catalog/entries.ts';
import { withoutLengths } from '../../functions/coercion/cast-to.ts';
import { lowerCaseKeys } from '../../functions/options/format-options.ts';
import { reference } from '../../plan/build.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { asTable, requireRelation } from '../commands/targets.ts';
import { findDeltaTable, loadDeltaCommands } from '../delta/routing.ts';
import type { LoadTarget } from '../session-api.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { tableNamed } from '../statement/syntax-tree.ts';
import { writeRows } from './insert.ts';
import { listedColumns, storedColumns } from './insert-columns.ts';
import { filterOf } from './partition-spec.ts';

/** Appends the rows that the caller supplies, piece by piece, and commits them together. Gives their number. */
export async function loadRows(target: LoadTarget, context: StatementContext): Promise<number> {
  const { name } = tableNamed(target.table);
  const piecesOf = (columns: readonly TableColumn[]): AsyncIterable<LogicalPlan> => pieces(target, columns, context);
  if (await findDeltaTable(name, context)) return (await loadDeltaCommands()).appendRows(name, piecesOf, context);
  const table = asTable(await requireRelation(name, context), 'COPY');
  const options = lowerCaseKeys(table.entry.options);
  const filter = filterOf(new Map(), table, context);
  return writeRows({ table, plans: piecesOf(table.entry.columns), options, filter, replaces: 'none' }, context);
}

async function* pieces(
  target: LoadTarget,
  all: readonly TableColumn[],
  context: StatementContext,
): AsyncGenerator<LogicalPlan> {
  const listed = target.columns === undefined ? all : listedColumns(target.columns, all, new Map(), context.env);
  const columns = listed.map(({ name, type }) => ({ name, type: withoutLengths(type) }));
  const { readRows } = await import('../client-data/copy/read-rows.ts');
  for await (const rows of readRows(columns, target.layout, context.env, context.execution)) {
    const output = columns.map(({ name, type }) => context.ids.attribute(name, type));
    const plan: LogicalPlan = { kind: 'values', output, rows };
    const given = new Map(output.map((attribute, index) => [listed[index], reference(attribute)]));
    yield await storedColumns(plan, given, { name: target.table, entry: { columns: all } }, context);
  }
}
