import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Block, SlabPool } from '../../src/runtime/memory/slab-pool.ts';

const MEGABYTE = 2 ** 20;

test('blocks never overlap, and freeing them all gives the whole slab back', () => {
  const inUse = new Int32Array(1);
  const pool = new SlabPool(1024 * MEGABYTE, inUse);
  const firstSlab = pool.allocate(64 * MEGABYTE);
  pool.free(firstSlab);
  const steps = fc.array(fc.record({ bytes: fc.integer({ min: 1, max: 300_000 }), frees: fc.option(fc.nat()) }));
  fc.assert(
    fc.property(steps, (allocations) => {
      const live: Block[] = [];
      for (const { bytes, frees } of allocations) {
        const block = pool.allocate(bytes);
        const end = (other: Block) => other.address + 2 ** other.order;
        expect(2 ** block.order).toBeGreaterThanOrEqual(bytes);
        expect(live.some((other) => other.address < end(block) && block.address < end(other))).toBe(false);
        live.push(block);
        if (frees !== null) pool.free(live.splice(frees % live.length, 1)[0]);
      }
      for (const block of live) pool.free(block);
      expect(inUse[0]).toBe(0);
      const whole = pool.allocate(64 * MEGABYTE);
      expect(whole.buffer).toBe(firstSlab.buffer);
      pool.free(whole);
    }),
    { seed: 11 },
  );
});

test('pools share one budget', () => {
  const inUse = new Int32Array(1);
  const [first, second] = [new SlabPool(3 * MEGABYTE, inUse), new SlabPool(3 * MEGABYTE, inUse)];
  const held = first.allocate(2 * MEGABYTE);
  expect(() => second.allocate(2 * MEGABYTE)).toThrow('[MEMORY_LIMIT_EXCEEDED]');
  first.free(held);
  expect(second.allocate(2 * MEGABYTE).order).toBe(21);
});
