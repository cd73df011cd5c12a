import type { Allocator } from '../../columns/allocator.ts';
import type { Batch, Column, Int32Column } from '../../columns/column.ts';
import { columnReader } from '../../columns/column-reader.ts';
import { gatherColumn } from '../../columns/gather.ts';
import type { RangeIndex } from '../../columns/range-index.ts';
import type { JoinTableStage, RangeEdge } from '../../planner/physical-plan.ts';
import { DOUBLE, INT } from '../../types/data-type.ts';
import type { JobScope } from '../scheduling/job-scope.ts';
import { sortRows } from '../sorting/sort-rows.ts';
import type { JoinTable } from './join-table.ts';

/** Shorter chains are quicker to walk than to search, and keep their rows in the stored order. */
const MIN_CHAIN_ROWS = 32;

const ORDER = [0, 1].map((ordinal) => ({ ordinal, descending: false, nullsFirst: true }));

/** Adds an index of ranges to a table whose join has inequalities, if many of its rows share their keys. */
export async function withRangeIndex(table: JoinTable, stage: JoinTableStage, scope: JobScope): Promise<JoinTable> {
  const { batch, heads } = table;
  if (stage.range === undefined || heads === null || batch.length <= countChains(heads) * MIN_CHAIN_ROWS) return table;
  const { memory } = scope;
  const { length } = batch;
  const lows = edgeValues(stage.range.low, -Infinity, batch, stage, memory);
  const highs = edgeValues(stage.range.high, Infinity, batch, stage, memory);
  const hashColumn = batch.columns[batch.columns.length - 1];
  const lowColumn: Column = { layout: 'float64', length, nulls: null, values: lows };
  const { rows } = await sortRows(scope, { length, columns: [hashColumn, lowColumn] }, [INT, DOUBLE], ORDER);
  const ranges: RangeIndex = {
    rows,
    hashes: (gatherColumn(hashColumn, rows, memory) as Int32Column).values,
    lows: (gatherColumn(lowColumn, rows, memory) as typeof lowColumn).values,
    highs: treeOfHighest(highs, rows, memory),
  };
  for (const spent of [lows, highs]) memory.release(spent);
  return { ...table, isDirect: false, ranges };
}

function countChains(heads: Int32Array): number {
  let count = 0;
  for (let chain = 0; chain < heads.length; chain++) if (heads[chain] >= 0) count++;
  return count;
}

/** Rounding to a double keeps the order, so the index finds every match. NaN is above all numbers. */
function edgeValues(
  edge: RangeEdge<number> | undefined,
  open: number,
  batch: Batch,
  { rows }: JoinTableStage,
  memory: Allocator,
): Float64Array {
  const values = memory.allocate(Float64Array, batch.length);
  if (edge === undefined) return values.fill(open);
  const read = columnReader(batch.columns[edge.value], rows.columns[edge.value].type);
  for (let row = 0; row < batch.length; row++) {
    const value = read(row);
    if (value === null) values[row] = edge.isOpenIfNull ? open : -open;
    else values[row] = Number.isNaN(value) ? Infinity : Number(value);
  }
  return values;
}

function treeOfHighest(highs: Float64Array, rows: Int32Array, memory: Allocator): Float64Array {
  const firstLeaf = 2 ** Math.ceil(Math.log2(rows.length));
  const tree = memory.allocate(Float64Array, firstLeaf * 2).fill(-Infinity);
  for (let place = 0; place < rows.length; place++) tree[firstLeaf + place] = highs[rows[place]];
  for (let node = firstLeaf - 1; node > 0; node--) tree[node] = Math.max(tree[node * 2], tree[node * 2 + 1]);
  return tree;
}
