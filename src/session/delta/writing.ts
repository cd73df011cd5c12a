import type { Int32Column } from '../../columns/column.ts';
import { columnReader } from '../../columns/column-reader.ts';
import { literal, reference } from '../../plan/build.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import { totalSize } from '../../sources/delta/log/actions.ts';
import type { TableState } from '../../sources/delta/log/snapshot.ts';
import { layoutOf } from '../../sources/delta/table/layout.ts';
import { commit, UncertainCommit } from '../../sources/delta/write/commit.ts';
import { RowKind, TableWriter, type WrittenRows } from '../../sources/delta/write/table-writer.ts';
import type { Transaction } from '../../sources/delta/write/transaction.ts';
import { INT } from '../../types/data-type.ts';
import { projectColumns, streamBatches } from '../statement/run-plan.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { type RowCheck, tableChecks, withFailedCheck } from './constraints.ts';

export interface Write {
  readonly table: TableState;
  /** Each gives the table's columns, and then the `RowKind`. */
  readonly plans: Iterable<LogicalPlan> | AsyncIterable<LogicalPlan>;
  readonly recordsChanges?: boolean;
  /** The rows of each partition already come together. */
  readonly isByPartition?: boolean;
  /** Besides the table's own constraints. */
  readonly checks?: readonly RowCheck[];
  /** Keys are in lower case. */
  readonly options?: Readonly<Record<string, string>>;
  /** `undefined` where there turns out to be nothing to commit. */
  describe(written: WrittenRows): Omit<Transaction, 'table' | 'added' | 'changeFiles'> | undefined;
}

/** Runs the plans into new files, and commits those. After a failure the table is as it was. */
export async function writeAndCommit(write: Write, context: StatementContext): Promise<WrittenRows> {
  const { table, recordsChanges = false, options = {} } = write;
  const writer = new TableWriter(table, recordsChanges, { storage: context.storage, options, env: context.env });
  try {
    for await (const plan of write.plans) await writePlan(plan, write, writer, context);
    const written = await writer.finish();
    const { added, changeFiles } = written;
    const described = write.describe(written);
    if (described !== undefined)
      await commitTransaction({ ...described, table, added, changeFiles }, context, options.usermetadata);
    return written;
  } catch (thrown) {
    if (!(thrown instanceof UncertainCommit)) await writer.discard();
    throw thrown;
  }
}

export function commitTransaction(transaction: Transaction, context: StatementContext, note?: string): Promise<void> {
  const { storage, env, execution } = context;
  const userMetadata = note ?? env.settings['spark.databricks.delta.commitInfo.userMetadata'];
  return commit(transaction, { storage, userMetadata, checkCancelled: () => execution.checkCancelled() });
}

/** Adds the last column that a write needs to a plan of the table's columns. */
export function rowsOfKind(plan: LogicalPlan, kind: number, context: StatementContext): LogicalPlan {
  return projectColumns(plan, context, (columns) => [...columns, literal(kind, INT)]);
}

export function writeMetrics({ added, counts }: WrittenRows): Record<string, number> {
  return { numFiles: added.length, numOutputRows: counts[RowKind.inserted], numOutputBytes: totalSize(added) };
}

async function writePlan(
  plan: LogicalPlan,
  write: Write,
  writer: TableWriter,
  context: StatementContext,
): Promise<void> {
  const { table } = write;
  const width = layoutOf(table).columns.length;
  const checks = [...tableChecks(table, context.env), ...(write.checks ?? [])];
  const checked = checks.length === 0 ? plan : await withFailedCheck(plan, table, checks, context);
  for await (const batch of streamBatches(write.isByPartition ? checked : byPartition(checked, table), context)) {
    const failures = batch.columns.at(width + 1);
    const row = failures === undefined ? -1 : (failures.nulls?.subarray(0, batch.length).indexOf(0) ?? 0);
    if (failures !== undefined && row >= 0) throw checks[columnReader(failures, INT)(row) as number].failure();
    await writer.write(batch, (batch.columns[width] as Int32Column).values);
  }
}

/** So that only one file is open at a time. The sort is stable. */
function byPartition(input: LogicalPlan, table: TableState): LogicalPlan {
  const { columns, partitionColumns } = layoutOf(table);
  const keys = partitionColumns.map((column) => ({
    expression: reference(outputOf(input)[columns.indexOf(column)]),
    descending: false,
    nullsFirst: true,
  }));
  return keys.length === 0 ? input : { kind: 'sort', input, keys };
}
