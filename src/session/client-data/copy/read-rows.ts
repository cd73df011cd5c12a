import type { CopyLayout } from '../../../results/postgres/copy-layout.ts';
import type { Field } from '../../../types/data-type.ts';
import type { Environment } from '../../../types/environment.ts';
import type { Row } from '../../../types/value.ts';
import type { Execution } from '../../statement/execution.ts';
import { BinaryRecords } from './binary-records.ts';
import { LineRecords } from './line-records.ts';
import { rowDecoder } from './row-decoder.ts';

/** About this much of the client's data is held at once, and becomes one file. */
const PIECE_BYTES = 16 << 20;
/** The thread can turn to other work after this much. */
const STEP_BYTES = 32 << 10;

/** Asks the client for its COPY data, and gives the rows in pieces. Each is read once the one before it is written. */
export async function* readRows(
  columns: readonly Field[],
  layout: CopyLayout,
  env: Environment,
  execution: Execution,
): AsyncGenerator<Row[]> {
  const isBinary = layout.format === 'binary';
  const names = columns.map(({ name }) => name);
  const records = isBinary ? new BinaryRecords() : new LineRecords(layout, names);
  const decode = rowDecoder(columns, isBinary, env);
  let rows: Row[] = [];
  let heldBytes = 0;
  for await (const data of receive(columns.length, execution)) {
    for (const record of records.push(data)) rows.push(decode(record));
    heldBytes += data.length;
    if (heldBytes < PIECE_BYTES) continue;
    yield rows;
    [rows, heldBytes] = [[], 0];
  }
  yield rows.concat(records.end().map(decode));
}

async function* receive(columnCount: number, execution: Execution): AsyncGenerator<Buffer> {
  for (;;) {
    const data = await execution.ask({ kind: 'dataWanted', columnCount });
    if (data === undefined) return;
    for (let start = 0; start < data.length; start += STEP_BYTES) {
      await execution.breathe();
      yield Buffer.from(data.buffer, data.byteOffset + start, Math.min(STEP_BYTES, data.length - start));
    }
  }
}
