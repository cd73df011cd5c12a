import type { Batch, Column } from '../../columns/column.ts';
import { concatBatches, concatColumn, totalRows } from '../../columns/concat.ts';
import type { DataType } from '../../types/data-type.ts';
import type { JobScope } from '../scheduling/job-scope.ts';
import type { Job, Task, TaskContext } from '../scheduling/task.ts';

/** A morsel is a column. */
export interface ConcatJob extends Job {
  readonly kind: 'concat';
  readonly batches: readonly Batch[];
  readonly types: readonly DataType[];
}

/** Fewer rows are copied before another thread could start. */
const SMALL_ROWS = 200_000;

export async function concatInParallel(
  scope: JobScope,
  batches: readonly Batch[],
  types: readonly DataType[],
): Promise<Batch> {
  const length = totalRows(batches);
  if (length < SMALL_ROWS) return concatBatches(batches, types, scope.memory);
  const job: ConcatJob = { kind: 'concat', morselCount: types.length, batches, types };
  return { length, columns: await scope.all<Column>(job, 'allThreads') };
}

export function startConcatTask({ batches, types }: ConcatJob, context: TaskContext): Task {
  async function run(ordinal: number): Promise<void> {
    const copies: (() => void)[] = [];
    const column = concatColumn(batches, ordinal, types[ordinal], context.resultMemory, (copy) => copies.push(copy));
    for (const copy of copies) {
      copy();
      await context.breathe();
    }
    await context.emit(column);
  }
  return { run };
}
