import { heapAllocator } from '../columns/allocator.ts';
import { copyBatch } from '../columns/concat.ts';
import type { DataType } from '../types/data-type.ts';
import { createCopyRowEncoder } from './postgres/copy-rows.ts';
import { createDataRowEncoder } from './postgres/data-rows.ts';
import type { ResultEncoder, ResultRequest } from './result-format.ts';

export function createResultEncoder(types: readonly DataType[], { format, env }: ResultRequest): ResultEncoder {
  if (format.kind === 'batches') {
    return (batch) => ({ kind: 'batches', rowCount: batch.length, batch: copyBatch(batch, heapAllocator) });
  }
  const encode =
    format.kind === 'copy' ? createCopyRowEncoder(types, format, env) : createDataRowEncoder(types, format.binary, env);
  return (batch) => ({ kind: 'wire', rowCount: batch.length, bytes: encode(batch) });
}
