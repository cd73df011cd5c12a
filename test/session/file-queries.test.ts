import { mkdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import type { Firesteel } from '../../src/index.ts';
import { scratchFolder, startBuilt } from '../support/built.ts';

async function serving(contents: Record<string, string>): Promise<{ firesteel: Firesteel; folder: string }> {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(contents)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  const firesteel = await startBuilt({ warehouse: scratchFolder(), folders: [folder] });
  onTestFinished(() => firesteel.close());
  return { firesteel, folder };
}

test('an ambiguous date comes with a notice, whose advice settles it', async () => {
  const { firesteel } = await serving({ 't.csv': 'day\n03/04/2026\n' });
  const client = new pg.Client({ ...(await firesteel.listen({ port: 0 })), user: 'tester' });
  const notices: string[] = [];
  client.on('notice', ({ message = '' }) => notices.push(message));
  await client.connect();
  expect((await client.query('SELECT day FROM t WHERE day <> $1', [''])).rows).toEqual([{ day: '03/04/2026' }]);
  expect(notices).toEqual([expect.stringContaining('t.csv: The column day is text')]);
  const advice = /WITH \(.*?\)/.exec(notices[0])?.[0];
  expect((await client.query(`SELECT month(day) AS month FROM t ${advice}`)).rows).toEqual([{ month: 4 }]);
  expect(notices).toHaveLength(1);
  expect(JSON.stringify((await client.query('DESCRIBE EXTENDED t')).rows)).toMatch(/sep=,.*day or the month first/);
  await client.end();
});

test('workers that ask for the same files at once all get the outcome', async () => {
  const { firesteel } = await serving({ 'good.csv': 'n\n1\n', 'bad.json': '{"a":' });
  const ask = (table: string): Promise<unknown>[] =>
    [1, 2, 3, 4].map(() => firesteel.session().query(`SELECT * FROM ${table}`).catch(String));
  expect(await Promise.all(ask('good'))).toEqual(Array(4).fill([{ n: 1 }]));
  expect(await Promise.all(ask('bad'))).toEqual(Array(4).fill(expect.stringContaining('bad.json')));
});

test('_metadata is found by name, through aliases, joins and views, and no star has it', async () => {
  const { firesteel } = await serving({ 't/a.csv': 'n\n1\n', 't/b.csv': 'n\n22\n' });
  const session = firesteel.session();
  expect(await session.query("SELECT *, t.* FROM t WHERE _metadata.file_name = 'b.csv'")).toEqual([{ n: 22, n_2: 22 }]);
  await session.query('CREATE TEMP VIEW v AS SELECT y._metadata.file_size FROM t x JOIN t y USING (n)');
  expect(await session.query('SELECT * FROM v ORDER BY 1')).toEqual([{ file_size: 4n }, { file_size: 5n }]);
  await session.query('CREATE TABLE p USING parquet AS SELECT id FROM range(20000)');
  const counted = 'SELECT count(*) AS n FROM p WHERE _metadata.row_index = id AND _metadata.row_index >= 10000';
  expect(await session.query(counted)).toEqual([{ n: 10_000n }]);
});

test('a table of many partitions is pruned before its files are listed, also with _metadata', async () => {
  const names = Array.from({ length: 40 }, (_, k) => [`t/k=${k}/a.csv${k === 7 ? '' : '.gz'}`, '5\n']);
  const { firesteel, folder } = await serving(Object.fromEntries(names));
  const session = firesteel.session();
  await session.query(`CREATE TABLE many (n INT, k INT) USING csv PARTITIONED BY (k) LOCATION '${join(folder, 't')}'`);
  await session.query('MSCK REPAIR TABLE many');
  expect(await session.query('SELECT n FROM many WHERE k * k = 49')).toEqual([{ n: 5 }]);
  expect(await session.query("SELECT k FROM many WHERE _metadata.file_name = 'a.csv'")).toEqual([{ k: 7 }]);
});

test('any deterministic condition keeps other partitions unopened, and options pass over files', async () => {
  const { firesteel, folder } = await serving({
    't/k=1/a.csv': '5\n',
    't/k=2/a.csv.gz': 'no gzip',
    't/k=3/a.csv': '7\n',
  });
  utimesSync(join(folder, 't/k=1/a.csv'), new Date('2020-01-01'), new Date('2020-01-01'));
  const session = firesteel.session();
  await session.query(`CREATE TEMP VIEW v (n INT) USING csv OPTIONS (path '${join(folder, 't')}')`);
  const total = async (rest: string): Promise<unknown> =>
    (await session.query(`SELECT sum(n) AS n FROM v ${rest}`))[0].n;
  await expect(total('')).rejects.toThrow('a.csv.gz');
  expect(await total('WHERE n > 0 AND k % 2 = 1')).toBe(12n);
  expect(await total("WHERE concat('p', k) LIKE '%3'")).toBe(7n);
  expect(await total("WHERE _metadata.file_name NOT LIKE '%.gz'")).toBe(12n);
  await expect(total('WHERE 6 / (k - 3) > 0')).rejects.toThrow('DIVIDE_BY_ZERO');
  expect(await total("WITH ('ignoreCorruptFiles' = 'true')")).toBe(12n);
  expect(await total("WITH ('modifiedBefore' = '2021-01-01T00:00:00')")).toBe(5n);
  rmSync(join(folder, 't/k=2'), { recursive: true });
  expect(await total("WITH ('modifiedAfter' = '2021-01-01T00:00:00')")).toBe(7n);
});
