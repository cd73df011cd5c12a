import type { Batch, BytesColumn, Column } from '../../columns/column.ts';
import { columnReader } from '../../columns/column-reader.ts';
import { sparkText } from '../../functions/text/spark-text.ts';
import type { DataType } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import type { Value } from '../../types/value.ts';
import { isBinaryAt } from '../result-format.ts';
import { binaryWriter, type ValueWriter } from './binary-format.ts';
import { binaryKernel } from './binary-kernels.ts';
import { NULL_LENGTH } from './binary-layout.ts';
import { ByteSink } from './byte-sink.ts';
import type { CellKernel } from './cell-kernel.ts';
import { postgresText } from './text-format.ts';
import { textKernel } from './text-kernels.ts';
import { isSparkOutput } from './type-oids.ts';

const DATA_ROW = 'D'.charCodeAt(0);

/** Writes a row's value, which is not NULL, without its length. */
type CellWriter = (row: number) => void;

/** Turns batches into DataRow messages. */
export function createDataRowEncoder(
  types: readonly DataType[],
  binary: readonly boolean[],
  env: Environment,
  tag = DATA_ROW,
): (batch: Batch) => Uint8Array {
  const sink = new ByteSink();
  const valueWriters = types.map((type, index) => valueWriter(type, isBinaryAt(binary, index), env));
  const kernels = types.map((type, index) => cellKernel(type, isBinaryAt(binary, index), env));

  function cellWriter(column: Column, index: number): CellWriter {
    if (column.layout === 'bytes' && types[index].kind === 'string') return stringCopier(column, sink);
    const read = columnReader(column, types[index]);
    const write = valueWriters[index];
    const kernel = kernels[index];
    if (kernel === undefined || !('values' in column)) return (row) => write(sink, read(row));
    const { values } = column;
    return (row) => {
      if (!kernel(sink, values, row)) write(sink, read(row));
    };
  }

  return (batch) => {
    const cells = batch.columns.map(cellWriter);
    const nulls = batch.columns.map((column) => column.nulls);
    for (let row = 0; row < batch.length; row++) {
      sink.byte(tag);
      writeDataRow(sink, cells, nulls, row);
    }
    return sink.take();
  };
}

function writeDataRow(sink: ByteSink, cells: CellWriter[], nulls: (Uint8Array | null)[], row: number): void {
  const message = sink.beginLength();
  sink.int16(cells.length);
  for (let index = 0; index < cells.length; index++) {
    if (nulls[index]?.[row]) {
      sink.int32(NULL_LENGTH);
      continue;
    }
    const value = sink.beginLength();
    cells[index](row);
    sink.endValue(value);
  }
  sink.endMessage(message);
}

function stringCopier({ bytes, offsets, codes }: BytesColumn, sink: ByteSink): CellWriter {
  return (row) => {
    const entry = codes === null ? row : codes[row];
    sink.copy(bytes, offsets[entry], offsets[entry + 1]);
  };
}

function cellKernel(type: DataType, binary: boolean, env: Environment): CellKernel | undefined {
  if (isSparkOutput(env.settings)) return undefined;
  return binary ? binaryKernel(type) : textKernel(type, env);
}

function valueWriter(type: DataType, binary: boolean, env: Environment): ValueWriter {
  if (binary && !isSparkOutput(env.settings)) return binaryWriter(type, env);
  const text = textWriter(type, env);
  return (sink, value) => sink.text(text(value));
}

export function textWriter(type: DataType, env: Environment): (value: Value) => string {
  return isSparkOutput(env.settings) ? sparkText(type, env) : postgresText(type, env);
}
