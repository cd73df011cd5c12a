import { beforeAll, expect, test } from 'vitest';
import { useServer } from '../support/built.ts';

const server = useServer();

async function rows(sql: string): Promise<unknown[][]> {
  return (await server.firesteel.session().query(sql)).map(Object.values);
}

beforeAll(async () => {
  await server.firesteel.registerUdf('spread', {
    args: ['INT'],
    returns: 'INT',
    init: () => ({ low: Infinity, high: -Infinity }),
    add: ({ low, high }, x) => ({ low: Math.min(low, x), high: Math.max(high, x) }),
    merge: (a, b) => ({ low: Math.min(a.low, b.low), high: Math.max(a.high, b.high) }),
    finish: ({ low, high }) => (low > high ? null : high - low),
  });
  await server.firesteel.registerUdf('letters', {
    args: ['STRING'],
    returns: 'STRUCT<place: INT, letter: STRING>',
    *rows(text) {
      if (text === 'boom') throw new Error('no letters');
      for (const [place, letter] of [...(text ?? '')].entries()) yield { place, letter };
    },
  });
});

test('an aggregate merges the states of all workers', async () => {
  expect(await rows('SELECT id % 2, spread(int(id)) FROM range(900000) GROUP BY 1 ORDER BY 1')).toEqual([
    [0n, 899998],
    [1n, 899998],
  ]);
});

test('an aggregate skips NULLs, and takes FILTER, DISTINCT and OVER', async () => {
  const from = 'FROM VALUES (1, 4), (2, NULL), (3, 9), (4, 20) AS t(k, n)';
  const all = 'spread(n), spread(DISTINCT n), spread(n) FILTER (WHERE k < 4), spread(n) FILTER (WHERE k > 9)';
  expect(await rows(`SELECT ${all} ${from}`)).toEqual([[16, 16, 5, null]]);
  expect(await rows(`SELECT spread(n) OVER (ORDER BY k) ${from} ORDER BY k`)).toEqual([[0], [0], [5], [16]]);
  const windowed = 'SELECT spread(int(id)) OVER (PARTITION BY id % 1000) AS s FROM range(100000)';
  expect(await rows(`SELECT DISTINCT s FROM (${windowed})`)).toEqual([[99000]]);
});

test('a table function works in FROM, LATERAL and a select list', async () => {
  expect(await rows("SELECT * FROM letters('a😀')")).toEqual([
    [0, 'a'],
    [1, '😀'],
  ]);
  expect(await rows("SELECT letters('z')")).toEqual([[0, 'z']]);
  expect(await rows('SELECT count(*) FROM range(300000) r, LATERAL letters(string(r.id)) WHERE place = 5')).toEqual([
    [200000n],
  ]);
});

test('failures and wrong shapes name the function', async () => {
  await expect(rows("SELECT * FROM letters('boom')")).rejects.toThrow(/FAILED_EXECUTE_UDF.*`letters`.*no letters/);
  await expect(rows('SELECT spread(1, 2)')).rejects.toThrow(/WRONG_NUM_ARGS.*`spread`/);
  const halfDone = { args: [], returns: 'INT', init: () => 0, add: () => 0 };
  await expect(server.firesteel.registerUdf('half', halfDone)).rejects.toThrow(/`half`.*`merge`/);
  await expect(server.firesteel.registerUdf('flat', { args: [], returns: 'INT', rows: () => [] })).rejects.toThrow(
    /STRUCT/,
  );
});
