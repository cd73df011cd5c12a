import { RecordBatchReader, Vector } from 'apache-arrow';
import { columnFromArrow } from '../columns/arrow/index.ts';
import type { Batch } from '../columns/column.ts';
import type { DataType } from '../types/data-type.ts';

/** Columns are matched by position, since a result may have several of one name. */
export function* decodeBatches(stream: Uint8Array, types: readonly DataType[]): Generator<Batch> {
  // Arrow's buffers must be aligned, and these bytes lie anywhere in a message.
  for (const { data, numRows } of RecordBatchReader.from(new Uint8Array(stream))) {
    if (numRows === 0) continue;
    yield { length: numRows, columns: types.map((type, at) => columnFromArrow(new Vector([data.children[at]]), type)) };
  }
}
