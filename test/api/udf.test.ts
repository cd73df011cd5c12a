import type { Vector } from 'apache-arrow';
import { expect, test } from 'vitest';
import type { Udf } from '../../src/index.ts';
import { useServer } from '../support/built.ts';

const server = useServer();
const module = new URL('./udf-module.js', import.meta.url);

async function column(sql: string): Promise<unknown[]> {
  return (await server.firesteel.session().query(sql)).map((row) => Object.values(row)[0]);
}

test("a module's export runs on every row", async () => {
  await server.firesteel.registerUdf('twice', { module });
  await server.firesteel.registerUdf('doubled', { module, export: 'twice' });
  expect(await column('SELECT sum(twice(int(id))) FROM range(300000)')).toEqual([89_999_700_000n]);
  expect(await column('SELECT transform(array(1, NULL), x -> DOUBLED(x))')).toEqual([[2, null]]);
});

test('a self-contained function sees and returns the JavaScript forms', async () => {
  await server.firesteel.registerUdf('inspect', {
    args: ['BIGINT', 'DECIMAL(5,2)', 'ARRAY<STRING>'],
    returns: 'STRUCT<next: BIGINT, price: DECIMAL(6,3), words: MAP<STRING, INT>>',
    fn(id: bigint, price: string, words: string[]) {
      return { next: id + 1n, price, words: new Map(words.map((word) => [word, word.length])) };
    },
  });
  expect(await column("SELECT inspect(9007199254740992, 1.5, array('abc'))")).toEqual([
    { next: 9_007_199_254_740_993n, price: '1.500', words: new Map([['abc', 3]]) },
  ]);
});

test('a VARIANT is JSON text, both ways', async () => {
  await server.firesteel.registerUdf('wrap', { args: ['VARIANT'], returns: 'VARIANT', fn: (json) => `[${json}]` });
  expect(await column(`SELECT wrap(parse_json('{"a": 1}'))`)).toEqual(['[{"a":1}]']);
});

test('a NULL number gives NULL unless the function accepts it, and other NULLs are passed', async () => {
  const fn = (value: unknown): string => `got ${value}`;
  await server.firesteel.registerUdf('of_int', { args: ['INT'], returns: 'STRING', fn });
  await server.firesteel.registerUdf('of_any_int', { args: ['INT'], returns: 'STRING', fn, acceptsNulls: true });
  await server.firesteel.registerUdf('of_text', { args: ['STRING'], returns: 'STRING', fn });
  expect(await column('SELECT array(of_int(NULL), of_any_int(NULL), of_text(NULL))')).toEqual([
    [null, 'got null', 'got null'],
  ]);
});

test('a function on numbers may have any number of them, and give NULL', async () => {
  await server.firesteel.registerUdf('seven', { args: [], returns: 'INT', fn: () => 7n });
  await server.firesteel.registerUdf('negated', { args: ['INT'], returns: 'INT', fn: (x: number) => -x });
  await server.firesteel.registerUdf('is_odd', { args: ['INT'], returns: 'BOOLEAN', fn: (x: number) => x % 2 === 1 });
  await server.firesteel.registerUdf('share', {
    args: ['INT', 'DOUBLE', 'BOOLEAN'],
    returns: 'DOUBLE',
    fn: (part: number, whole: number, isShown: boolean) => (isShown ? part / whole : undefined),
  });
  const shares = 'SELECT share(negated(x), seven() + 1, is_odd(x + 1)) FROM VALUES (0), (1), (2), (NULL) t(x)';
  expect(await column(shares)).toEqual([0, null, -0.25, null]);
});

test('a batch function takes Arrow vectors, and returns a vector or an array', async () => {
  await server.firesteel.registerUdf('halves', { module });
  await server.firesteel.registerUdf('lengths', {
    args: ['STRING'],
    returns: 'INT',
    batch: true,
    fn: (words: Vector) => Int32Array.from(words, (word: string) => word.length),
  });
  expect(await column('SELECT halves(x) FROM VALUES (1), (NULL), (5) t(x)')).toEqual([0.5, null, 2.5]);
  expect(await column('SELECT sum(lengths(string(id))) FROM range(100000)')).toEqual([488_890n]);
});

const FAULTY: [reason: string, udf: Partial<Udf>][] = [
  ['not valid JSON', { fn: () => JSON.parse('no') }],
  ["expected INT, but got 'one'", { fn: () => 'one' }],
  ['expected INT, but got 1.5', { fn: () => 1.5 }],
  ['expected INT, but got 2147483648', { fn: () => 2 ** 31 }],
  ['got a promise', { fn: () => Promise.reject(new Error('late')) }],
  ['1 values for 3 rows', { batch: true, fn: () => [1] }],
  ['a vector of INT, but got one of BIGINT', { batch: true, fn: (ids: Vector) => ids }],
];

test.for(FAULTY)('a faulty function fails only its query: %s', async ([reason, udf]) => {
  await server.firesteel.registerUdf('faulty', { args: ['BIGINT'], returns: 'INT', fn: () => 0, ...udf });
  const session = server.firesteel.session();
  await session.query('CREATE TEMP VIEW ids AS SELECT id FROM range(3)');
  const { message } = await session.query('SELECT faulty(id) FROM ids').catch((error) => error);
  expect(message).toMatch(/^\[FAILED_EXECUTE_UDF\] .*`faulty`/);
  expect(message).toContain(reason);
  expect(await session.query('SELECT count(*) AS n FROM ids')).toEqual([{ n: 3n }]);
});

test('a function that is not self-contained is told so', async () => {
  const rate = Math.random();
  const types = { args: ['DOUBLE'], returns: 'DOUBLE' };
  await server.firesteel.registerUdf('taxed', { ...types, fn: (x: number) => x * rate });
  await expect(column('SELECT taxed(1)')).rejects.toMatchObject({
    message: expect.stringContaining('rate is not defined'),
    hint: expect.stringContaining('not self-contained'),
  });
  await expect(server.firesteel.registerUdf('native', { ...types, fn: Math.sqrt })).rejects.toThrow(
    /not self-contained/,
  );
});

test('a bad definition is refused at registration', async () => {
  const { registerUdf } = server.firesteel;
  await expect(registerUdf('typo', { args: ['INTT'], returns: 'INT', fn: () => 1 })).rejects.toThrow(/`typo`.*INTT/);
  await expect(registerUdf('absent', { module })).rejects.toThrow(/`absent` cannot be registered/);
  await expect(registerUdf('lost', { module: 'no-such-file.js' })).rejects.toThrow(/no-such-file.js cannot be loaded/);
});
