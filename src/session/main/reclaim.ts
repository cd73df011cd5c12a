import { PagePool } from '../../runtime/memory/page-pool.ts';
import type { SharedMemory } from '../../runtime/memory/shared-memory.ts';
import type { CatalogStore } from './catalog-store.ts';
import type { PoolWorker } from './pool-worker.ts';

/**
 * Tells the others that a worker is lost, and gives its pages back once no thread can touch them: it has exited, its
 * peers have stopped helping it and have dropped what it cached, and the requests that could be reading have ended.
 */
export async function reclaim(
  lost: PoolWorker,
  others: readonly PoolWorker[],
  store: CatalogStore,
  memory: SharedMemory,
): Promise<void> {
  await Promise.all([lost.exited, ...others.map((other) => other.removePeer(lost.id))]);
  store.afterReaders(() => new PagePool(memory, lost.id).freeAll());
}
