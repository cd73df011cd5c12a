import { randomUUID } from 'node:crypto';
import { BatchStatistics } from '../../catalog/batch-statistics.ts';
import type { CachedRows } from '../../catalog/entries.ts';
import { heapAllocator } from '../../columns/allocator.ts';
import type { Batch } from '../../columns/column.ts';
import { concatBatches } from '../../columns/concat.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { CopyWriter } from '../../runtime/cache/copy-file.ts';
import type { DataType } from '../../types/data-type.ts';
import { fieldsOf } from '../statement/action.ts';
import { streamBatches } from '../statement/run-plan.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { retainedSize } from './retained-size.ts';

const BLOCK_ROWS = 32_768;
const BLOCK_BYTES = 16 * 2 ** 20;

/** Runs a plan, and writes its rows to a temporary file. The file goes with the statement, unless the catalog takes it. */
export async function copyRows(
  plan: LogicalPlan,
  staysInMemory: boolean,
  context: StatementContext,
): Promise<Omit<CachedRows, 'fingerprint'>> {
  const owner = randomUUID();
  const descriptor = await context.host.openCopyFile(owner);
  const schema = fieldsOf(plan);
  const types = schema.map(({ type }) => type);
  const writer = new CopyWriter(descriptor);
  const statistics = new BatchStatistics();
  for await (const block of inBlocks(streamBatches(plan, context), types)) statistics.add(writer.append(block));
  return { schema, statistics: statistics.total(), copy: { owner, descriptor, staysInMemory, blocks: writer.blocks } };
}

async function* inBlocks(batches: AsyncIterable<Batch>, types: readonly DataType[]): AsyncIterable<Batch> {
  let waiting: Batch[] = [];
  let [rows, bytes] = [0, 0];
  for await (const batch of batches) {
    waiting.push(batch);
    rows += batch.length;
    bytes += retainedSize(batch, BLOCK_BYTES);
    if (rows < BLOCK_ROWS && bytes < BLOCK_BYTES) continue;
    yield concatBatches(waiting, types, heapAllocator);
    [waiting, rows, bytes] = [[], 0, 0];
  }
  if (rows > 0) yield concatBatches(waiting, types, heapAllocator);
}
