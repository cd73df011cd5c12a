import { mkdirSync, renameSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { engineOptions } from '../../src/api/engine-options.ts';
import { createFiresteel } from '../../src/api/firesteel.ts';
import type { Session } from '../../src/index.ts';
import type { CachedTableSize, CacheListing } from '../../src/session/cache/list-caches.ts';
import { PooledEngine } from '../../src/session/main/pooled-engine.ts';
import { ROOT, scratchFolder } from '../support/built.ts';

const MEGABYTE = 2 ** 20;
const PATIENCE = { timeout: 20_000 };

interface Fixture {
  readonly session: Session;
  readonly folder: string;
  caches(): Promise<CacheListing>;
  /** The names of the files that have columns in spare memory, after a run of the query. */
  filesAfter(sql: string): Promise<string[]>;
  table(name: string): Promise<CachedTableSize | undefined>;
}

async function start(memory: string): Promise<Fixture> {
  const folder = scratchFolder();
  const conf = { 'spark.sql.session.timeZone': 'UTC' };
  const options = engineOptions({ threads: 2, memory, folders: [folder], warehouse: scratchFolder(), conf });
  const engine = await PooledEngine.start(options, pathToFileURL(join(ROOT, 'dist/worker.js')));
  onTestFinished(() => engine.close());
  const session = createFiresteel(engine).session();
  return {
    session,
    folder,
    caches: () => engine.listCaches(),
    async filesAfter(sql) {
      await session.query(sql);
      return (await engine.listCaches()).files.map(({ path }) => basename(path)).sort();
    },
    table: async (name) => (await engine.listCaches()).tables.find((table) => table.name.endsWith(name)),
  };
}

/** A table of one BIGINT column, which takes about a megabyte for each 2 ** 17 rows. */
async function createNumbers(session: Session, name: string, megabytes: number): Promise<void> {
  await session.query(`CREATE TABLE ${name} USING parquet AS SELECT id FROM range(0)`);
  for (let part = 0; part < megabytes; part += 2)
    await session.query(`INSERT INTO ${name} SELECT id FROM range(${2 ** 18})`);
}

async function expectNumbers(session: Session, name: string, megabytes: number): Promise<void> {
  const total = BigInt(megabytes / 2) * ((2n ** 18n * (2n ** 18n - 1n)) / 2n);
  expect(await session.query(`SELECT sum(id) AS total FROM ${name}`)).toEqual([{ total }]);
}

function bytesUnder({ files }: CacheListing, table: string): number {
  return files.reduce((sum, { path, memoryBytes }) => sum + (path.includes(`/${table}/`) ? memoryBytes : 0), 0);
}

test('each format gives the same rows from the cache, whichever columns came first', async () => {
  const { session, caches } = await start('256m');
  const flat = `id, CAST(id AS INT) AS n, IF(id % 7 = 0, NULL, concat('kind', id % 5)) AS kind,
    repeat(md5(CAST(id AS STRING)), IF(id % 2 = 0, 1, 4)) AS text, id % 3 = 0 AS flag,
    CAST(id AS DECIMAL(30, 0)) * 100000000000000000 AS wide`;
  const nested = `${flat}, sequence(1, id % 4 + 1) AS list, struct(id / 2 AS half, CAST(id % 3 AS STRING) AS s) AS pair`;
  for (const format of ['parquet', 'orc', 'avro', 'json', 'csv']) {
    await session.query(
      `CREATE TABLE ${format}_rows USING ${format} AS SELECT ${format === 'csv' ? flat : nested} FROM range(9000)`,
    );
    for (const columns of ['kind, id', 'count(*)', 'text, kind', '*']) {
      const sql = `SELECT count(*), sum(hash(*)), sum(xxhash64(*) % 1000) FROM (SELECT ${columns} FROM ${format}_rows)`;
      const expected = await session.query(`SET firesteel.cache.auto = false; ${sql}`);
      expect(await session.query(`SET firesteel.cache.auto = true; ${sql}`)).toEqual(expected);
      expect(await session.query(sql)).toEqual(expected);
    }
    expect(bytesUnder(await caches(), `${format}_rows`)).toBeGreaterThan(MEGABYTE / 2);
  }
  await session.query('DROP TABLE parquet_rows');
  expect(bytesUnder(await caches(), 'parquet_rows')).toBe(0);
  await session.query('CLEAR CACHE; SET firesteel.cache.auto = false; SELECT max(id) FROM orc_rows');
  expect(await caches()).toEqual({ tables: [], files: [] });
});

test('a file that changes is read again, even with its old size and time', async () => {
  const { session, folder, caches, filesAfter } = await start('64m');
  const path = join(folder, 'readings.csv');
  const sql = 'SELECT CAST(sum(n) AS INT) AS total FROM readings';
  const sizes = new Set<number>();
  for (const n of [1, 2, 3]) {
    const target = n === 3 ? join(folder, '.next') : path;
    writeFileSync(target, `n\n${n}\n`);
    utimesSync(target, 1000, 1000);
    renameSync(target, path);
    expect(await session.query(sql)).toEqual([{ total: n }]);
    await expect.poll(() => filesAfter(sql), PATIENCE).toEqual(['readings.csv']);
    expect(await session.query(sql)).toEqual([{ total: n }]);
    sizes.add((await caches()).files[0].memoryBytes);
  }
  expect(sizes.size).toBe(1);
});

test('values that depend on settings, or on the other columns read, are kept apart', async () => {
  const { session, folder, filesAfter } = await start('64m');
  mkdirSync(join(folder, '_raw'));
  writeFileSync(join(folder, '_raw/events.csv'), '1,2024-01-01 12:00:00\n2,never\n');
  await session.query(`CREATE TEMP VIEW events (n INT, at TIMESTAMP) USING csv
    OPTIONS (path '_raw/events.csv', mode 'DROPMALFORMED')`);
  await expect.poll(() => filesAfter('SELECT n FROM events'), PATIENCE).toEqual(['events.csv']);
  const sql = 'SELECT n, CAST(unix_seconds(at) % 86400 / 3600 AS INT) AS hour FROM events';
  expect(await session.query(sql)).toEqual([{ n: 1, hour: 12 }]);
  expect(await session.query(`SET TIME ZONE '+02:00'; ${sql}`)).toEqual([{ n: 1, hour: 10 }]);
  expect(await session.query('SELECT n FROM events')).toEqual([{ n: 1 }, { n: 2 }]);
});

test('the least recently used columns go first, and cached tables last', async () => {
  const { session, caches, table } = await start('27m');
  for (const name of ['kept', 'a', 'b', 'c']) await createNumbers(session, name, name === 'kept' ? 4 : 6);
  await session.query('CACHE TABLE kept');
  const keptBytes = (await table('kept'))?.memoryBytes;
  expect(keptBytes).toBeGreaterThanOrEqual(4 * MEGABYTE);
  for (const name of ['a', 'b', 'a', 'c']) await expectNumbers(session, name, 6);
  const listing = await caches();
  expect(['a', 'b', 'c'].map((name) => bytesUnder(listing, name) >= 6 * MEGABYTE)).toEqual([true, false, true]);
  expect((await table('kept'))?.memoryBytes).toBe(keptBytes);
});

test('what does not fit is cached in part, and gives way to a query', async () => {
  const { session, table } = await start('16m');
  await createNumbers(session, 'large', 20);
  await session.query(`CACHE TABLE drawn AS SELECT id, uuid() AS token FROM range(400000)`);
  const sql = 'SELECT count(*), sum(id), sum(hash(token)) FROM drawn';
  const first = await session.query(sql);
  const { memoryBytes = 0, diskBytes = 0 } = (await table('drawn')) ?? {};
  expect(memoryBytes).toBeGreaterThan(4 * MEGABYTE);
  expect(memoryBytes).toBeLessThan(diskBytes);

  await session.query('CACHE TABLE large');
  await expectNumbers(session, 'large', 20);
  const before = (await table('large'))?.memoryBytes ?? 0;
  expect(before).toBeGreaterThan(4 * MEGABYTE);
  const groups = await session.query('SELECT count(*) AS n FROM (SELECT DISTINCT id * 1000003 FROM range(100000))');
  expect(groups).toEqual([{ n: 100_000n }]);
  expect((await table('large'))?.memoryBytes).toBeLessThan(before);
  await expectNumbers(session, 'large', 20);
  expect(await session.query(sql)).toEqual(first);
});

test('a filtered scan that fills the cache gives its rows, and leaves only whole columns there', async () => {
  const { session } = await start('16m');
  await session.query(`CREATE TABLE large USING parquet AS SELECT id, int(id % 100) AS n, md5(string(id DIV 5000)) AS text,
    -id AS negative, id / 2 AS half FROM range(800000)`);
  const sql = 'SELECT count(text) AS n, sum(id + negative + half * 0) AS zero FROM large';
  expect(await session.query(`${sql} WHERE n = 7`)).toEqual([{ n: 8000n, zero: 0 }]);
  expect(await session.query(sql)).toEqual([{ n: 800_000n, zero: 0 }]);
});

test('queries are right while others evict and drop what they read', async () => {
  const { session } = await start('16m');
  for (const name of ['a', 'b', 'c']) await createNumbers(session, name, 6);
  const scan = async (name: string): Promise<void> => {
    for (let round = 0; round < 8; round++) await expectNumbers(session, name, 6);
  };
  const churn = async (): Promise<void> => {
    for (let round = 0; round < 4; round++) await session.query('CACHE TABLE a; CLEAR CACHE');
  };
  await Promise.all([scan('a'), scan('b'), scan('c'), scan('a'), churn()]);
});

test('storage levels decide what is in memory and on disk', async () => {
  const { session, table } = await start('64m');
  await createNumbers(session, 'stored', 2);
  await session.query('CREATE TEMP VIEW computed AS SELECT * FROM stored');
  const places = async (name: string, how: string): Promise<boolean[] | undefined> => {
    await session.query(`CLEAR CACHE; ${how}`);
    const size = await table(name);
    await expectNumbers(session, name, 2);
    return size && [size.memoryBytes > 0, size.diskBytes > 0];
  };
  const at = (level: string): string => `OPTIONS ('storageLevel' '${level}')`;
  expect(await places('computed', 'CACHE TABLE computed')).toEqual([true, true]);
  expect(await places('computed', `CACHE TABLE computed ${at('disk_only')}`)).toEqual([false, true]);
  expect(await places('computed', `CACHE TABLE computed ${at('NONE')}`)).toBeUndefined();
  expect(await places('stored', `CACHE TABLE stored ${at('MEMORY_ONLY_SER')}`)).toEqual([true, false]);
  expect(await places('stored', `CACHE TABLE stored ${at('DISK_ONLY')}`)).toEqual([false, false]);
  for (const name of ['computed', 'stored']) {
    expect(await places(name, `SET firesteel.cache.auto = false; CACHE LAZY TABLE ${name}`)).toEqual([false, false]);
    expect((await table(name))?.memoryBytes).toBeGreaterThan(0);
  }
  await session.query('CLEAR CACHE; SET spark.sql.defaultCacheStorageLevel = disk_only; CACHE TABLE computed');
  await session.query(`CACHE TABLE computed ${at('MEMORY_ONLY')}`);
  expect(await table('computed')).toMatchObject({ level: 'DISK_ONLY', memoryBytes: 0 });
  await expect(session.query(`CACHE TABLE made ${at('TAPE')} AS SELECT 1`)).rejects.toThrow('INVALID_ARGUMENT');
  await expect(session.query('SELECT * FROM made')).rejects.toThrow('TABLE_OR_VIEW_NOT_FOUND');
});
