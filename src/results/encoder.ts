import { heapAllocator } from '../columns/allocator.ts';
import type { Batch } from '../columns/column.ts';
import { copyBatch } from '../columns/concat.ts';
import type { DataType } from '../types/data-type.ts';
import type { Environment } from '../types/environment.ts';
import { createCopyRowEncoder } from './postgres/copy-rows.ts';
import { createDataRowEncoder } from './postgres/data-rows.ts';
import type { ResultEncoder, ResultFormat, ResultRequest } from './result-format.ts';
import { createTextRowEncoder } from './text-rows.ts';

export function createResultEncoder(types: readonly DataType[], { format, env }: ResultRequest): ResultEncoder {
  if (format.kind === 'batches') {
    return (batch) => ({ kind: 'batches', rowCount: batch.length, batch: copyBatch(batch, heapAllocator) });
  }
  const encode = byteEncoder(types, format, env);
  return (batch) => ({ kind: 'wire', rowCount: batch.length, bytes: encode(batch) });
}

function byteEncoder(
  types: readonly DataType[],
  format: Exclude<ResultFormat, { kind: 'batches' }>,
  env: Environment,
): (batch: Batch) => Uint8Array {
  if (format.kind === 'text') return createTextRowEncoder(types, format, env);
  return format.kind === 'copy'
    ? createCopyRowEncoder(types, format, env)
    : createDataRowEncoder(types, format.binary, env);
}
