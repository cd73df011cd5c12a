import type { Batch } from '../../columns/column.ts';
import type { ColumnOrder } from '../../planner/physical-plan.ts';
import type { DataType } from '../../types/data-type.ts';
import { type JobScope, spreadFor } from '../scheduling/job-scope.ts';
import { planSortPrefix } from './sort-prefix.ts';
import { SORT_MORSEL_ROWS, type SortEntries, type SortJob } from './sort-task.ts';

export interface SortedRows {
  readonly kind: 'sorted';
  readonly batch: Batch;
  readonly types: readonly DataType[];
  /** Row numbers of the batch, in order. */
  readonly rows: Int32Array;
}

/** A stable merge sort in which every round, the last included, is shared among the workers. */
export async function sortRows(
  scope: JobScope,
  batch: Batch,
  types: readonly DataType[],
  order: readonly ColumnOrder[],
): Promise<SortedRows> {
  const morselCount = Math.ceil(batch.length / SORT_MORSEL_ROWS);
  const prefix = planSortPrefix(batch, types, order);
  const { memory } = scope;
  const entries = (): SortEntries => ({
    rows: memory.allocate(Int32Array, batch.length),
    prefixes: memory.allocate(Float64Array, batch.length),
  });
  let [sorted, spare] = [entries(), entries()];
  for (let runLength = 0; runLength < batch.length; runLength = Math.max(runLength * 2, SORT_MORSEL_ROWS)) {
    const job: SortJob = {
      kind: 'sort',
      morselCount,
      batch,
      types,
      order,
      prefix,
      source: sorted,
      runLength,
      target: spare,
    };
    await scope.all(job, spreadFor(batch.length));
    [sorted, spare] = [spare, sorted];
  }
  for (const array of [spare.rows, spare.prefixes, sorted.prefixes]) memory.release(array);
  return { kind: 'sorted', batch, types, rows: sorted.rows };
}
