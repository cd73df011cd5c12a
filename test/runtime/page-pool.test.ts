import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Arenas } from '../../src/runtime/memory/arena.ts';
import { EVICTABLE, queryOwner } from '../../src/runtime/memory/owners.ts';
import { PagePool } from '../../src/runtime/memory/page-pool.ts';
import { createSharedMemory } from '../../src/runtime/memory/shared-memory.ts';

const MEGABYTE = 2 ** 20;

function twoWorkers(megabytes: number): [Arenas, Arenas] {
  const shared = createSharedMemory(megabytes * MEGABYTE);
  return [new Arenas(new PagePool(shared, 0)), new Arenas(new PagePool(shared, 1))];
}

test('arrays never overlap, and releasing them all gives the whole budget back in one piece', () => {
  const workers = twoWorkers(64);
  const size = fc.oneof(fc.integer({ min: 1, max: 9000 }), fc.integer({ min: 1, max: 1_500_000 }));
  const steps = fc.array(fc.record({ size, worker: fc.nat(1), frees: fc.option(fc.nat()) }), { size: 'medium' });
  fc.assert(
    fc.property(steps, (allocations) => {
      const arenas = workers.map((worker) => worker.create());
      const live: { worker: number; array: Uint8Array }[] = [];
      const end = (array: Uint8Array): number => array.byteOffset + array.length;
      for (const { size, worker, frees } of allocations.slice(0, 30)) {
        const added = arenas[worker].allocate(Uint8Array, size);
        expect(live.some(({ array }) => array.byteOffset < end(added) && added.byteOffset < end(array))).toBe(false);
        live.push({ worker, array: added });
        if (frees === null) continue;
        const [freed] = live.splice(frees % live.length, 1);
        arenas[freed.worker].release(freed.array);
      }
      for (const arena of arenas) arena.releaseAll();
      expect(arenas[0].allocate(Uint8Array, 64 * MEGABYTE).byteOffset).toBe(0);
      arenas[0].releaseAll();
    }),
    { seed: 11 },
  );
});

test('a worker gets the very pages that another gave back', () => {
  const [first, second] = twoWorkers(3).map((worker) => worker.create());
  const held = first.allocate(Uint8Array, 2 * MEGABYTE);
  expect(() => second.allocate(Uint8Array, 2 * MEGABYTE)).toThrow(/MEMORY_LIMIT_EXCEEDED.*--memory/);
  first.release(held);
  expect(second.allocate(Uint8Array, 2 * MEGABYTE).byteOffset).toBe(held.byteOffset);
});

test('a large stage leaves room for others, on however many workers it runs', () => {
  const workers = twoWorkers(100);
  const large = queryOwner(0, 1);
  workers[0].of(large).allocate(Uint8Array, 40 * MEGABYTE);
  expect(() => workers[1].of(large).allocate(Uint8Array, 40 * MEGABYTE)).toThrow('MEMORY_LIMIT_EXCEEDED');
  expect(workers[1].of(queryOwner(1, 1)).allocate(Uint8Array, 30 * MEGABYTE).length).toBe(30 * MEGABYTE);
});

test('a cache on the same worker gives way within the allocation', () => {
  const [worker] = twoWorkers(100);
  const cached = worker.pool.take(75 * MEGABYTE, EVICTABLE);
  expect(worker.pool.spareBytes()).toBe(0);
  worker.pool.onPressure(() => worker.pool.free(cached, EVICTABLE));
  worker.of(queryOwner(0, 1)).allocate(Uint8Array, 50 * MEGABYTE);
  expect(worker.pool.spareBytes()).toBe(25 * MEGABYTE);
});

test('a cache on another worker is asked before memory runs out', async () => {
  const [caching, querying] = twoWorkers(100);
  caching.pool.take(75 * MEGABYTE, EVICTABLE);
  const asked = new Promise((resolve) => caching.pool.onPressure(resolve));
  querying.of(queryOwner(1, 1)).allocate(Uint8Array, 20 * MEGABYTE);
  expect(await asked).toBe(20 * MEGABYTE);
});
