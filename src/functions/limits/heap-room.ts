import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { SqlError } from '../../errors/sql-error.ts';

const BYTES_BETWEEN_LOOKS = 2 ** 22;
/** Shares of the heap's limit. The gap between them keeps a heap that is nearly full from being collected at each look. */
const COLLECT_ABOVE = 0.6;
const REFUSE_ABOVE = 0.5;

let bytesSinceLook = 0;

/**
 * For values that are about to be built or kept. Each may be within its limit while together they fill the thread's
 * JavaScript heap, and V8 would then end the thread, or the process.
 */
export function reserveHeap(bytes: number): void {
  bytesSinceLook += bytes;
  if (bytesSinceLook < BYTES_BETWEEN_LOOKS) return;
  bytesSinceLook = 0;
  if (shareOfHeap(bytes) < COLLECT_ABOVE) return;
  collectGarbage();
  if (shareOfHeap(bytes) < REFUSE_ABOVE) return;
  const megabytes = Math.round((getHeapStatistics().heap_size_limit * REFUSE_ABOVE) / 2 ** 20);
  throw new SqlError(
    'MEMORY_LIMIT_EXCEEDED',
    `The values that this query holds are over the limit of ${megabytes} MB.`,
    {
      hint: "That is half of a thread's JavaScript heap, which Node's --max-old-space-size sets.",
    },
  );
}

function shareOfHeap(added: number): number {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return (used + added) / limit;
}

/** Node gives this function only to contexts that are made while the flag is on. */
export function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc()');
}
