import { expect, test } from 'vitest';
import { useServer } from '../support/built.ts';

const server = useServer();

test('a lost worker fails its statement and is replaced, and sessions keep their state', async () => {
  // In a worker, this ends only that thread.
  await server.firesteel.registerUdf('stop_thread', { args: ['BIGINT'], returns: 'INT', fn: () => process.exit(3) });
  const session = server.firesteel.session();
  await session.query('CACHE TABLE kept AS SELECT id FROM range(100000)');
  for (let loss = 0; loss < 3; loss++) {
    await expect(session.query('SELECT stop_thread(id) FROM range(1)')).rejects.toThrow('WORKER_LOST');
    expect(await session.query('SELECT sum(id) AS total FROM kept')).toEqual([{ total: 4_999_950_000n }]);
  }
});

test('a cached view is computed once, for every worker, until it is uncached', async () => {
  await server.firesteel.registerUdf('draw', {
    args: [],
    returns: 'DOUBLE',
    deterministic: false,
    fn: () => Math.random(),
  });
  const session = server.firesteel.session();
  await session.query('CACHE LAZY TABLE drawn AS SELECT draw() AS value');
  const first = await session.query('SELECT * FROM drawn');
  const again = await Promise.all([1, 2, 3].map(() => session.query('SELECT * FROM drawn')));
  expect(again).toEqual([first, first, first]);
  expect(await session.query('UNCACHE TABLE drawn; SELECT * FROM drawn')).not.toEqual(first);
});

test('a script that loops forever can be cancelled', async () => {
  const session = server.firesteel.session();
  const endless = session.query('BEGIN DECLARE i = 0L; LOOP SET i = i + 1; END LOOP; END');
  expect(await server.firesteel.session().query('SELECT 1 AS one')).toEqual([{ one: 1 }]);
  session.cancel();
  await expect(endless).rejects.toThrow('QUERY_CANCELED');
});
