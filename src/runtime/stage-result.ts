import type { Batch, Column } from '../columns/column.ts';
import type { MergedRun } from './aggregation/merge-runs.ts';
import type { JoinTable } from './joins/join-table.ts';
import type { SortedRows } from './sorting/sort-rows.ts';

/** What a stage leaves for later ones. Plain data over shared memory. */
export type StageResult = StoredRows | SortedRows | GroupRuns | JoinTable;

export interface StoredRows {
  readonly kind: 'stored';
  readonly batches: readonly Batch[];
  /** From a dictionary stage: the strings that each coded column's numbers stand for. */
  readonly dictionaries?: readonly Column[];
}

export interface GroupRuns {
  readonly kind: 'groups';
  /** One for each worker and pipeline. */
  readonly runs: readonly MergedRun[];
}
