import type { Batch } from '../../columns/column.ts';
import type { ColumnOrder, RankLimit } from '../../planner/physical-plan.ts';
import type { DataType } from '../../types/data-type.ts';
import { rowComparator } from '../sorting/row-comparator.ts';
import { sortBatch } from '../sorting/sort-task.ts';

/** In order, the rows that are within the limit among the batch's own. No other row can be within it among all rows. */
export function leadingRanks(
  batch: Batch,
  types: readonly DataType[],
  order: readonly ColumnOrder[],
  { ranking, most, partitionKeyCount }: RankLimit,
): Int32Array {
  const comparePartitions = rowComparator(batch, types, order.slice(0, partitionKeyCount));
  const compareOrder = rowComparator(batch, types, order.slice(partitionKeyCount));
  const rows = sortBatch(batch, types, order);
  let [keptCount, partitionStart, rank, previous] = [0, 0, 0, -1];
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    if (previous < 0 || comparePartitions(previous, row) !== 0) {
      partitionStart = index;
      rank = 1;
    } else if (rank <= most && (ranking === 'row_number' || compareOrder(previous, row) !== 0)) {
      rank = ranking === 'dense_rank' ? rank + 1 : index - partitionStart + 1;
    }
    if (rank <= most) rows[keptCount++] = row;
    previous = row;
  }
  return rows.subarray(0, keptCount);
}
