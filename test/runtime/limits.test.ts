import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { useServer } from '../support/built.ts';

const server = useServer({ memory: '64m' });

const FITS = 'SELECT count(*) AS n FROM (SELECT id % 100000, count(*) FROM range(300000) GROUP BY 1)';

test.for([
  'SELECT size(collect_list(repeat(CAST(id AS STRING), 20))) FROM range(200000000)',
  'SELECT percentile(id, 0.5) FROM range(2000000000)',
])('a query that cannot spill fails alone and gives its memory back: %s', async (sql) => {
  const session = server.firesteel.session();
  for (let round = 0; round < 2; round++) {
    await expect(session.query(sql)).rejects.toThrow(/MEMORY_LIMIT_EXCEEDED.*--memory/);
    expect(await session.query(FITS)).toEqual([{ n: 100000n }]);
  }
});

test.for([
  'SELECT sum(a.id ^ b.id ^ c.id) FROM range(100000) a, range(100000) b, range(100000) c',
  'SELECT sum(s) FROM (SELECT sum(id) OVER (ORDER BY id ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING) s FROM range(200000))',
])('a cancel stops an endless query: %s', async (sql) => {
  const session = server.firesteel.session();
  const outcome = session.query(sql).catch((error) => error);
  await setTimeout(200);
  session.cancel();
  expect(await outcome).toMatchObject({ errorClass: 'QUERY_CANCELED' });
  expect(await session.query(FITS)).toEqual([{ n: 100000n }]);
});

test('the loss of a worker fails its query, and later ones run', async () => {
  const session = server.firesteel.session();
  await server.firesteel.registerUdf('crash', {
    args: ['BIGINT'],
    returns: 'INT',
    fn: (id) => (id === 900000n ? process.exit(1) : 0),
  });
  for (let round = 0; round < 3; round++) {
    await expect(session.query('SELECT sum(crash(id)) FROM range(1000000)')).rejects.toMatchObject({
      errorClass: 'WORKER_LOST',
    });
  }
  expect(await session.query(FITS)).toEqual([{ n: 100000n }]);
});
