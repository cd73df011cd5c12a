import type { Batch } from '../../columns/column.ts';
import { batchRows } from '../../columns/column-reader.ts';
import type { DataType } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import type { CopyFormat } from '../result-format.ts';
import { ByteSink } from './byte-sink.ts';
import { lineWriter } from './copy-lines.ts';
import { createDataRowEncoder, textWriter } from './data-rows.ts';

const COPY_DATA = 'd'.charCodeAt(0);

/** Turns batches into CopyData messages, one for each row. */
export function createCopyRowEncoder(
  types: readonly DataType[],
  { layout, alwaysQuoted }: CopyFormat,
  env: Environment,
): (batch: Batch) => Uint8Array {
  // A binary row is laid out just as a DataRow is.
  if (layout.format === 'binary') return createDataRowEncoder(types, [true], env, COPY_DATA);
  const sink = new ByteSink();
  const writeLine = lineWriter(layout, alwaysQuoted);
  const writers = types.map((type) => textWriter(type, env));
  return (batch) => {
    for (const row of batchRows(batch, types)) {
      sink.byte(COPY_DATA);
      const message = sink.beginLength();
      sink.text(writeLine(row.map((value, index) => (value === null ? null : writers[index](value)))));
      sink.endMessage(message);
    }
    return sink.take();
  };
}
