import { batchFromRows } from '../../columns/batch-builder.ts';
import type { Batch } from '../../columns/column.ts';
import { gatherBatch } from '../../columns/gather.ts';
import type { Range } from '../../plan/logical-plan.ts';
import { openScan } from '../../sources/scan.ts';
import { BIGINT } from '../../types/data-type.ts';
import { addExact, exactFromDouble, multiplyExact, subtractExact } from '../../types/exact.ts';
import { groupFinisher } from '../aggregation/finish-groups.ts';
import { copyReader } from '../cache/copy-file.ts';
import { fileReader } from '../cache/file-pieces.ts';
import type { TaskContext } from '../scheduling/task.ts';
import { blockReader } from '../spilling/block-reader.ts';
import { withWindowColumns } from '../windows/evaluate-window.ts';
import type { MorselSource, Slice } from './morsels.ts';
import type { Inputs, Loop } from './row-selector.ts';
import { scanTestsOf } from './scan-tests.ts';

export interface MorselReader {
  /** A slice is valid until the next is asked for. */
  read(morsel: number): Iterable<Slice> | AsyncIterable<Slice>;
  close?(): void;
}

interface BatchReader<Unit> {
  read(unit: Unit): AsyncIterable<Batch>;
  close(): void;
}

interface JobInput extends Loop {
  readonly source: MorselSource;
  readonly inputs: Inputs;
}

type SourceOf<Kind> = Extract<MorselSource, { kind: Kind }>;

const RANGE_BATCH_ROWS = 8192;

export async function openMorsels(job: JobInput, context: TaskContext): Promise<MorselReader> {
  const { source } = job;
  switch (source.kind) {
    case 'splits':
      return splitReader(source, job, context);
    case 'copy':
      return wholeBatches(copyReader(source.copy, source.ordinals, context.columnCache), (morsel) => morsel);
    case 'slices':
      return { read: (morsel) => [source.slices[morsel]] };
    case 'spilled':
      return blockReader(source.morsels, source, context);
    case 'range':
      return rangeReader(source);
    case 'sorted':
      return sortedReader(source, context);
    case 'groups': {
      const finish = groupFinisher(source.runs, source.grouping);
      return scratchReader(context, (morsel, scratch) => finish(source.ranges[morsel], scratch));
    }
  }
}

function whole(batch: Batch): Slice {
  return { batch, start: 0, end: batch.length };
}

async function splitReader(
  { scan, splits }: SourceOf<'splits'>,
  job: JobInput,
  context: TaskContext,
): Promise<MorselReader> {
  const { storage, columnCache, meter } = context;
  const reader = await openScan(scan, storage, {
    filter: { tests: scanTestsOf(scan, job, job.inputs), skipped: meter.skipped },
    createReader: (format, request) => fileReader(scan.files, format, request, columnCache),
  });
  return wholeBatches(reader, (morsel) => splits[morsel]);
}

function wholeBatches<Unit>(reader: BatchReader<Unit>, unitOf: (morsel: number) => Unit): MorselReader {
  return {
    async *read(morsel) {
      for await (const batch of reader.read(unitOf(morsel))) yield whole(batch);
    },
    close: () => reader.close(),
  };
}

function rangeReader({ range, rowCount, morselRows }: SourceOf<'range'>): MorselReader {
  const values = new Float64Array(Math.min(rowCount, RANGE_BATCH_ROWS));
  return {
    *read(morsel) {
      const end = Math.min((morsel + 1) * morselRows, rowCount);
      for (let first = morsel * morselRows; first < end; first += RANGE_BATCH_ROWS) {
        yield whole(rangeBatch(range, first, Math.min(end - first, RANGE_BATCH_ROWS), values));
      }
    },
  };
}

function rangeBatch({ start, step }: Range, first: number, length: number, values: Float64Array): Batch {
  const valueAt = (index: number): number | bigint =>
    addExact(start, multiplyExact(step, addExact(exactFromDouble(first), index)));
  const [lowest, highest] = [valueAt(0), valueAt(length - 1)];
  const isNarrow = [highest, subtractExact(highest, lowest)].every((value) => typeof value === 'number');
  if (typeof lowest !== 'number' || typeof step !== 'number' || !isNarrow) {
    return batchFromRows(
      Array.from({ length }, (_, index) => [valueAt(index)]),
      [BIGINT],
    );
  }
  fillSteps(values, length, lowest, step);
  return { length, columns: [{ layout: 'exact', length, nulls: null, values, limbs: null }] };
}

function fillSteps(values: Float64Array, length: number, first: number, step: number): void {
  for (let index = 0; index < length; index++) values[index] = first + index * step;
}

function sortedReader({ sorted, bounds, window }: SourceOf<'sorted'>, context: TaskContext): MorselReader {
  return scratchReader(context, (morsel, scratch) => {
    const batch = gatherBatch(sorted.batch, sorted.rows.subarray(bounds[morsel], bounds[morsel + 1]), scratch);
    return window === undefined ? batch : withWindowColumns(batch, sorted.types, window, scratch, context);
  });
}

/** For sources that build one batch for each morsel, in memory that the next reuses. */
function scratchReader(
  { arenas }: TaskContext,
  build: (morsel: number, scratch: TaskContext['taskMemory']) => Batch | Promise<Batch>,
): MorselReader {
  const scratch = arenas.create();
  return {
    async *read(morsel) {
      scratch.releaseAll();
      yield whole(await build(morsel, scratch));
    },
    close: () => scratch.releaseAll(),
  };
}
