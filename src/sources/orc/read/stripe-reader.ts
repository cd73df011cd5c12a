import type { Batch } from '../../../columns/column.ts';
import { withFile } from '../../file-access.ts';
import type { ReadRequest } from '../../format.ts';
import { failedRead } from '../../read-errors.ts';
import type { StripeSplit } from '../split.ts';
import { ColumnDecoders } from './columns.ts';
import { allPresent } from './rows.ts';
import { StripeStreams } from './stripe-streams.ts';

const BATCH_ROWS = 4096;
const BATCH_VALUES = 2 ** 20;
const BATCH_STORED_BYTES = 2 * 2 ** 20;

export async function* readStripe(split: StripeSplit, request: ReadRequest): AsyncIterable<Batch> {
  const { schema, ordinals, env, storage } = request;
  const stripeName = `stripe ${split.index + 1}`;
  const inColumn = <T>(index: number, work: () => T): T => {
    try {
      return work();
    } catch (thrown) {
      throw failedRead(split.file.path, thrown, `the column ${schema[ordinals[index]].name} in ${stripeName}`);
    }
  };
  const stripe = await withFile(storage, split.file.path, (file) =>
    StripeStreams.load(file, split).catch((thrown) => Promise.reject(failedRead(split.file.path, thrown, stripeName))),
  );
  const factory = new ColumnDecoders(stripe, env.caseSensitive);
  const decoders = ordinals.map((ordinal, index) =>
    inColumn(index, () => factory.column(split.columns[index], schema[ordinal].type)),
  );
  const batchRows = rowsPerBatch(split, stripe.storedBytes);
  for (let left = split.estimatedRows; left > 0; left -= batchRows) {
    const rows = allPresent(Math.min(left, batchRows));
    yield { length: rows.length, columns: decoders.map((decode, index) => inColumn(index, () => decode(rows))) };
  }
}

function rowsPerBatch({ estimatedRows, traits }: StripeSplit, storedBytes: number): number {
  const bySize = (BATCH_STORED_BYTES * estimatedRows) / storedBytes;
  return Math.ceil(Math.min(BATCH_ROWS, BATCH_VALUES / traits.valuesPerRow, bySize));
}
