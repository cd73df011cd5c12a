import fc from 'fast-check';
import { expect, test } from 'vitest';
import { useServer } from '../support/built.ts';

const server = useServer();

/** How each sketch is built from `id`, and a query of one that is given as `?`. */
const SKETCHES = [
  ['hll_sketch_agg(id % 20, 9)', 'hll_sketch_estimate(hll_union(?, hll_sketch_agg(1), true))'],
  ['hll_sketch_agg(id, 4)', 'hll_sketch_estimate(?)'],
  ['theta_sketch_agg(id, 4)', 'theta_sketch_estimate(?)'],
  ['kll_sketch_agg_bigint(id, 8)', 'kll_sketch_get_quantile_bigint(kll_sketch_merge_bigint(?, ?), 0.5)'],
  ['approx_top_k_accumulate(string(id % 3)).sketch', "approx_top_k_estimate(struct(?, 9, string(NULL), ''))"],
];

test.each(SKETCHES)('damaged bytes of %s give an answer or a named error', async (build, query) => {
  const session = server.firesteel.session();
  const [{ hex }] = await session.query(`SELECT hex(${build}) AS hex FROM range(100)`);
  const sound = Buffer.from(String(hex), 'hex');
  const ask = (bytes: Buffer): Promise<unknown> =>
    session.query(`SELECT ${query.replaceAll('?', `X'${bytes.toString('hex')}'`)}`);
  await ask(sound);
  await expect(ask(sound.subarray(0, -1))).rejects.toThrow('not a sketch');
  const damage = fc.tuple(fc.nat(Math.min(47, sound.length - 1)), fc.nat(255));
  for (const [position, byte] of fc.sample(damage, { seed: 9001, numRuns: 60 })) {
    const damaged = Buffer.from(sound).fill(byte, position, position + 1);
    await ask(damaged).catch((error: Error) => expect(error.message).toContain('not a sketch'));
  }
});

test('a merged HyperLogLog sketch is within its error at every load', async () => {
  for (const count of [1000, 3000, 8000, 20_000, 70_000]) {
    const union = 'hll_union(hll_sketch_agg(id), hll_sketch_agg(id DIV 2))';
    const query = `SELECT hll_sketch_estimate(${union}) AS estimate FROM range(${count})`;
    const [{ estimate }] = await server.firesteel.session().query(query);
    expect(Math.abs(Number(estimate) / count - 1)).toBeLessThan(0.04);
  }
});
