import { batchFromRows } from '../../columns/batch-builder.ts';
import type { Batch } from '../../columns/column.ts';
import type { Range, Scan } from '../../plan/logical-plan.ts';
import type { RowCopy } from '../../plan/row-copy.ts';
import type { Grouping, Pipeline, SpilledSource, StageId, WindowSpec } from '../../planner/physical-plan.ts';
import { nothingSkipped, type Skipped, type Split } from '../../sources/format.ts';
import { planSplits } from '../../sources/scan.ts';
import type { Storage } from '../../sources/storage.ts';
import { addExact, divideExact, subtractExact } from '../../types/exact.ts';
import { type GroupRange, groupRanges } from '../aggregation/finish-groups.ts';
import { groupsToShare, type MergedRun } from '../aggregation/merge-runs.ts';
import { type JoinTable, rowsWithFlags } from '../joins/join-table.ts';
import type { SortedRows } from '../sorting/sort-rows.ts';
import { blocksByMorsel } from '../spilling/block-reader.ts';
import { type Blocks, rowsIn } from '../spilling/blocks.ts';
import type { GroupRuns, StageResult, StoredRows } from '../stage-result.ts';
import { partitionAlignedBounds } from '../windows/partitions.ts';
import { scanTestsOf } from './scan-tests.ts';

export interface Slice {
  readonly batch: Batch;
  readonly start: number;
  readonly end: number;
}

/** A pipeline's input, cut into numbered morsels. Plain data. */
export type MorselSource =
  | { readonly kind: 'splits'; readonly scan: Scan; readonly splits: readonly Split[] }
  | { readonly kind: 'copy'; readonly copy: RowCopy; readonly ordinals: readonly number[] }
  | { readonly kind: 'slices'; readonly slices: readonly Slice[] }
  | (Omit<SpilledSource, 'blocks'> & { readonly morsels: readonly Blocks[] })
  | { readonly kind: 'range'; readonly range: Range; readonly rowCount: number; readonly morselRows: number }
  | {
      readonly kind: 'sorted';
      readonly sorted: SortedRows;
      readonly bounds: readonly number[];
      readonly window?: WindowSpec;
    }
  | {
      readonly kind: 'groups';
      readonly runs: readonly MergedRun[];
      readonly grouping: Grouping;
      readonly ranges: readonly GroupRange[];
    };

export interface Morsels {
  readonly source: MorselSource;
  readonly count: number;
  /** About how many rows there are, or 0 where they cannot leave this thread cheaply. */
  readonly rowsToShare: number;
  readonly skipped?: Skipped;
}

export const MORSEL_ROWS = 32_768;
const MAX_RANGE_MORSELS = 2 ** 20;

export async function planMorsels(
  pipeline: Pipeline,
  results: ReadonlyMap<StageId, StageResult>,
  storage: Storage,
): Promise<Morsels> {
  const { source } = pipeline;
  switch (source.kind) {
    case 'scan': {
      const skipped = nothingSkipped();
      const splits = await planSplits(source, storage, { tests: scanTestsOf(source, pipeline, results), skipped });
      const rowsToShare = splits.reduce((sum, split) => sum + split.estimatedRows, 0);
      return { source: { kind: 'splits', scan: source, splits }, count: splits.length, rowsToShare, skipped };
    }
    case 'memoryScan': {
      const { batches, copy, ordinals, statistics } = source;
      if (copy === undefined) return batchMorsels(selectColumns(batches, ordinals));
      return { source: { kind: 'copy', copy, ordinals }, count: copy.blocks.length, rowsToShare: statistics.rowCount };
    }
    case 'values': {
      const types = source.output.map((column) => column.type);
      return { ...batchMorsels([batchFromRows(source.rows, types)]), rowsToShare: 0 };
    }
    case 'spilled': {
      const { blocks, ...reading } = source;
      const morsels = blocksByMorsel(source, MORSEL_ROWS);
      return { source: { ...reading, morsels }, count: morsels.length, rowsToShare: rowsIn(blocks) };
    }
    case 'range':
      return rangeMorsels(source);
    case 'stored':
      return batchMorsels(selectColumns((results.get(source.stage) as StoredRows).batches, source.ordinals));
    case 'joinTable':
      return batchMorsels([rowsWithFlags(results.get(source.stage) as JoinTable)]);
    case 'sorted': {
      const sorted = results.get(source.stage) as SortedRows;
      const bounds = partitionAlignedBounds(sorted, source.window?.partitionBy, MORSEL_ROWS / 4);
      return {
        source: { kind: 'sorted', sorted, bounds, window: source.window },
        count: bounds.length - 1,
        rowsToShare: sorted.rows.length,
      };
    }
    case 'groups': {
      const { runs } = results.get(source.stage) as GroupRuns;
      const ranges = groupRanges(runs, MORSEL_ROWS);
      const { grouping } = source;
      return {
        source: { kind: 'groups', runs, grouping, ranges },
        count: ranges.length,
        rowsToShare: groupsToShare(runs),
      };
    }
  }
}

function selectColumns(batches: readonly Batch[], ordinals: readonly number[]): Batch[] {
  return batches.map(({ length, columns }) => ({ length, columns: ordinals.map((ordinal) => columns[ordinal]) }));
}

function batchMorsels(batches: readonly Batch[]): Morsels {
  const slices: Slice[] = [];
  let rowsToShare = 0;
  for (const batch of batches) {
    const pieces = Math.max(Math.round(batch.length / MORSEL_ROWS), 1);
    const pieceRows = Math.ceil(batch.length / pieces);
    for (let start = 0; start < batch.length; start += pieceRows)
      slices.push({ batch, start, end: Math.min(start + pieceRows, batch.length) });
    rowsToShare += batch.length;
  }
  return { source: { kind: 'slices', slices }, count: slices.length, rowsToShare };
}

function rangeMorsels(range: Range): Morsels {
  const { start, end, step } = range;
  const roundingUp = addExact(step, step > 0 ? -1 : 1);
  const rowCount = Math.max(Number(divideExact(addExact(subtractExact(end, start), roundingUp), step)), 0);
  const morselRows = Math.max(MORSEL_ROWS * 4, Math.ceil(rowCount / MAX_RANGE_MORSELS));
  return {
    source: { kind: 'range', range, rowCount, morselRows },
    count: Math.ceil(rowCount / morselRows),
    rowsToShare: rowCount,
  };
}
