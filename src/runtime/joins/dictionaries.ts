import type { Batch, BytesColumn, Column } from '../../columns/column.ts';
import { assignCodes } from '../../columns/dictionary.ts';
import { gatherColumn } from '../../columns/gather.ts';
import type { DictionaryStage } from '../../planner/physical-plan.ts';
import { STRING } from '../../types/data-type.ts';
import type { JobScope } from '../scheduling/job-scope.ts';
import { sortRows } from '../sorting/sort-rows.ts';
import type { StoredRows } from '../stage-result.ts';

/** Replaces the chosen string columns of a small table by the numbers of their distinct values. */
export async function buildDictionaries(
  batch: Batch,
  { coded }: DictionaryStage,
  scope: JobScope,
): Promise<StoredRows> {
  const columns = [...batch.columns];
  const dictionaries: Column[] = [];
  for (const { ordinal, isOrdered } of coded) {
    const strings = columns[ordinal] as BytesColumn;
    const { length, nulls } = strings;
    const codes = scope.memory.allocate(Int32Array, length);
    const firstRows = assignCodes(strings, codes, length) as Int32Array;
    // A NULL code reads entry 0, so even an empty table has one.
    const entryRows = length === 0 ? Int32Array.of(0) : firstRows;
    const entries = gatherColumn({ ...strings, nulls: null }, entryRows, scope.memory);
    dictionaries[ordinal] = isOrdered ? await sortEntries(entries, codes, scope) : entries;
    columns[ordinal] = { layout: 'int32', length, nulls, values: codes };
  }
  return { kind: 'stored', batches: [{ length: batch.length, columns }], dictionaries };
}

/** Gives the entries in order, and changes the codes to match. */
async function sortEntries(entries: Column, codes: Int32Array, scope: JobScope): Promise<Column> {
  const order = [{ ordinal: 0, descending: false, nullsFirst: true }];
  const { rows } = await sortRows(scope, { length: entries.length, columns: [entries] }, [STRING], order);
  const ranks = new Int32Array(rows.length);
  for (let rank = 0; rank < rows.length; rank++) ranks[rows[rank]] = rank;
  for (let row = 0; row < codes.length; row++) codes[row] = ranks[codes[row]];
  return gatherColumn(entries, rows, scope.memory);
}
