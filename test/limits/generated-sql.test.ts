import { expect, test } from 'vitest';
import { SHAPES } from '../../bench/data/generated-sql.ts';
import { useServer } from '../support/built.ts';
import { connectWire } from '../support/clients.ts';

const server = useServer({ threads: 1 });

/** The benchmark's `growth` checks the answers at full size. */
const SHARE_OF_SIZE = 0.05;

test.for(SHAPES)('many $name', async ({ size, sql, answer }) => {
  const n = size * SHARE_OF_SIZE;
  for (const database of ['spark', 'pg']) {
    const client = await connectWire(server.address, { database });
    const { rows } = await client.query(sql(n));
    expect(rows.map(([first]) => Number(first))).toEqual([answer(n)]);
  }
});

test.for([
  ['operators', `SELECT 1${' + 1'.repeat(5000)}`, '5000 levels'],
  ['joins', `SELECT 1 FROM t${' JOIN t ON true'.repeat(5000)}`, '5000 levels'],
  ['parentheses', `SELECT ${'abs('.repeat(6000)}1${')'.repeat(6000)}`, 'nest at most'],
])('%s past the limit on nesting are refused', async ([, sql, limit]) => {
  for (const database of ['spark', 'pg']) {
    const client = await connectWire(server.address, { database });
    await expect(client.query(sql)).rejects.toMatchObject({ code: '54001', message: expect.stringContaining(limit) });
    expect((await client.query('SELECT 1')).rows).toEqual([['1']]);
  }
});
