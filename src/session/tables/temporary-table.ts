import { randomUUID } from 'node:crypto';
import type { MemoryView } from '../../catalog/entries.ts';
import { checkDistinctColumns } from '../../catalog/names.ts';
import { type ResolvedRelation, Usage } from '../../catalog/usage.ts';
import type { Batch } from '../../columns/column.ts';
import { notImplemented, SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { storeTemporaryView, temporaryViewPlace } from '../commands/temporary-view.ts';
import { shareBatches } from '../share-batches.ts';
import { declaredFieldsOf, type Effect, effect } from '../statement/action.ts';
import { streamBatches } from '../statement/run-plan.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { rowsToInsert } from './insert-columns.ts';

// BI tools keep long filter lists in temporary tables. Their rows stay in memory, outside the pool, hence the limit.

const MAX_ROWS = 1_000_000;

export async function createTemporaryTable(statement: ast.CreateTable, context: StatementContext): Promise<Effect> {
  const plan = statement.query && (await context.analyzeQuery(statement.query));
  const schema = plan ? declaredFieldsOf(plan) : statement.columns.map(({ name, type }) => ({ name, type }));
  checkDistinctColumns(
    schema.map(({ name }) => name),
    context.env,
  );
  const place = await temporaryViewPlace(statement.name, 'temporary', context);
  const create = async (): Promise<void> => {
    if (statement.mode === 'ifNotExists' && context.session.views.has(place.key)) return;
    const batches = plan ? await withRowsOf(plan, [], context) : [];
    await storeTemporaryView(
      place,
      { kind: 'memory', id: randomUUID(), schema, batches, isTable: true },
      false,
      context,
    );
  };
  return { ...effect('CREATE TABLE', create), plan };
}

export async function insertIntoTemporaryTable(
  statement: ast.Insert,
  table: ResolvedRelation<MemoryView>,
  context: StatementContext,
): Promise<Effect> {
  if (statement.partition) throw notImplemented('partitions of a temporary table');
  const { name, entry } = table;
  const plan = await rowsToInsert(
    statement,
    { name, entry: { columns: entry.schema } },
    new Map(),
    new Usage(),
    context,
  );
  const append = async (): Promise<number> => {
    const kept = statement.overwrite ? [] : entry.batches;
    const batches = await withRowsOf(plan, kept, context);
    await storeTemporaryView(table, { ...entry, id: randomUUID(), batches }, true, context);
    return rowCountOf(batches) - rowCountOf(kept);
  };
  return { ...effect('INSERT', append), plan };
}

async function withRowsOf(plan: LogicalPlan, earlier: readonly Batch[], context: StatementContext): Promise<Batch[]> {
  const batches = [...earlier];
  let rowCount = rowCountOf(earlier);
  for await (const batch of streamBatches(plan, context)) {
    rowCount += batch.length;
    if (rowCount > MAX_ROWS) {
      throw new SqlError('VALUE_TOO_LARGE', `A temporary table holds at most ${MAX_ROWS} rows.`, {
        hint: 'Create a table that is not temporary.',
      });
    }
    batches.push(...shareBatches([batch]));
  }
  return batches;
}

function rowCountOf(batches: readonly Batch[]): number {
  return batches.reduce((sum, batch) => sum + batch.length, 0);
}
