import type { Batch, Column } from '../../columns/column.ts';
import { concatColumn, totalRows } from '../../columns/concat.ts';
import type { DataType } from '../../types/data-type.ts';
import { type JobRunner, spreadFor } from '../scheduling/job-runner.ts';
import type { Job, Task, TaskContext } from '../scheduling/task.ts';

/** A morsel is a column. */
export interface ConcatJob extends Job {
  readonly kind: 'concat';
  readonly batches: readonly Batch[];
  readonly types: readonly DataType[];
}

/** Copying a row is far cheaper than computing it. */
const COPIES_PER_ROW_OF_WORK = 10;

export async function concatInParallel(
  runner: JobRunner,
  batches: readonly Batch[],
  types: readonly DataType[],
): Promise<Batch> {
  if (batches.length === 1) return batches[0];
  const length = totalRows(batches);
  const job: ConcatJob = { kind: 'concat', morselCount: types.length, batches, types };
  return { length, columns: await runner.all<Column>(job, spreadFor(length / COPIES_PER_ROW_OF_WORK)) };
}

export function startConcatTask({ batches, types }: ConcatJob, context: TaskContext): Task {
  return { run: (ordinal) => context.emit(concatColumn(batches, ordinal, types[ordinal], context.queryMemory)) };
}
