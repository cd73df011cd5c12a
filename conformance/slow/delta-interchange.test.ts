import { beforeAll, expect, test } from 'vitest';
import type { Contestant } from '../../bench/engines/engine.ts';
import { startDeltaRs, startDeltaSpark } from '../../bench/engines/peers.ts';
import { ask, startServer, TEST_HOST } from '../delta/engines.ts';
import { python } from '../delta/model.ts';
import { PLACES } from '../delta/places.ts';
import { takeTurns } from '../delta/take-turns.ts';

const EVERY_TYPE = `SELECT id, id % 2 = 0 AS flag, CAST(id AS TINYINT) AS tiny, 9007199254740993 * id AS wide,
  CAST(id / 3 AS FLOAT) AS single, if(id = 2, double('NaN'), id / 7D) AS real, 12345678901234567890.123 * id AS money,
  concat(repeat('é', 40), id) AS text, CAST(string(id) AS BINARY) AS bytes, date_add(DATE '2024-02-28', int(id)) AS day,
  timestamp_micros(1700000000123456 + id) AS moment, make_timestamp_ntz(2024, 1, 1, 1, 1, id + 0.0005) AS local,
  array(id, NULL) AS list, map('k', id) AS pairs, named_struct('inner', nullif(id, 1)) AS nested FROM range(6)`;

/** Each holds for a row at the very edge of what the statistics of its file say. */
const EDGES = [
  'wide = 45035996273704965',
  'real > 100',
  `text = concat(repeat('é', 40), '5')`,
  'moment = timestamp_micros(1700000000123461)',
  'nested.inner IS NULL',
];

const FEATURES = `delta.enableDeletionVectors = true, delta.enableChangeDataFeed = true, delta.columnMapping.mode = 'name',
  delta.enableInCommitTimestamps = true, delta.checkpointPolicy = 'v2', delta.checkpointInterval = 3, delta.enableTypeWidening = true`;

let spark: Contestant;

beforeAll(async () => {
  const started = await startDeltaSpark({ threads: 1, own: (running) => running }, 'small');
  spark = started;
  return () => started.stop();
}, 900_000);

async function expectSame(ours: Contestant, from: string, after = from): Promise<void> {
  const sql = `SELECT to_json(struct(*)) FROM ${from}`;
  const expected = await ask(spark, sql);
  expect(expected, after).not.toEqual([]);
  expect(await ask(ours, sql), after).toEqual(expected);
}

test.for(PLACES)('every type, statistics and converted tables pass between the engines $name', async (place) => {
  const folder = await place.newFolder();
  const ours = await startServer(folder);
  const deltaRs = await startDeltaRs(TEST_HOST);
  const table = (name: string): string => `delta.\`${folder}/${name}\``;
  const expected = await ask(spark, `SELECT to_json(struct(*)) FROM (${EVERY_TYPE})`);
  const rowsOf = (engine: Contestant, name: string): Promise<string[]> =>
    ask(engine, `SELECT to_json(struct(*)) FROM ${table(name)}`);
  const copyByDeltaRs = (from: string, to: string): Promise<unknown> =>
    deltaRs.run(`write(${python(`${folder}/${to}`)}, arrow("SELECT * FROM t", ${python(`${folder}/${from}`)}))`);

  await ours.run(`CREATE TABLE ${table('ours')} USING delta AS ${EVERY_TYPE}`);
  await ours.run(`CREATE TABLE ${table('parted')} (x INT) USING delta`);
  await ours.run(
    `CREATE OR REPLACE TABLE ${table('parted')} USING delta PARTITIONED BY (flag, day, moment, local, tiny) AS ${EVERY_TYPE}`,
  );
  await ours.run(`INSERT OVERWRITE DIRECTORY '${folder}/converted' USING parquet ${EVERY_TYPE}`);
  await ours.run(`CONVERT TO DELTA parquet.\`${folder}/converted\``);
  for (const name of ['ours', 'parted', 'converted']) {
    expect(await rowsOf(spark, name), name).toEqual(expected);
    await copyByDeltaRs(name, `${name}-copy`);
    expect(await rowsOf(ours, `${name}-copy`), name).toEqual(expected);
  }
  await spark.run(`CREATE TABLE ${table('theirs')} USING delta AS ${EVERY_TYPE}`);
  expect(await rowsOf(ours, 'theirs')).toEqual(expected);
  for (const edge of EDGES) {
    expect(await ask(spark, `SELECT id FROM ${table('ours')} WHERE ${edge}`), edge).toHaveLength(1);
    for (const name of ['ours', 'theirs', 'ours-copy']) {
      expect(await ask(ours, `SELECT id FROM ${table(name)} WHERE ${edge}`), `${name}: ${edge}`).toHaveLength(1);
    }
  }
});

test.for(PLACES)("Spark and Firesteel share a table with Delta's newer features $name", async (place) => {
  const folder = await place.newFolder();
  const ours = await startServer(folder);
  const table = `delta.\`${folder}/shared\``;
  const rows = (from: number, to: number): string =>
    `SELECT int(id) AS id, id % 2 AS part, named_struct('x', id) AS nested FROM range(${from}, ${to})`;
  const writeAll = async (steps: readonly (readonly [Contestant, string])[]): Promise<void> => {
    for (const [writer, sql] of steps) {
      await writer.run(sql);
      await expectSame(ours, table, `${sql} by ${writer.name}`);
    }
  };
  for (const engine of [ours, spark])
    await engine.run('SET spark.databricks.delta.retentionDurationCheck.enabled = false');
  await spark.run(`CREATE TABLE ${table} (id INT, part BIGINT, nested STRUCT<x: BIGINT>)
    USING delta PARTITIONED BY (part) TBLPROPERTIES (${FEATURES})`);
  await writeAll([
    [spark, `INSERT INTO ${table} ${rows(0, 20)}`],
    [spark, `DELETE FROM ${table} WHERE id % 5 = 0`],
    [ours, `UPDATE ${table} SET nested.x = -id WHERE id = 3`],
    [spark, `UPDATE ${table} SET id = id + 100 WHERE id IN (2, 3)`],
    [
      ours,
      `MERGE INTO ${table} t USING (${rows(19, 22)}) s ON t.id = s.id WHEN MATCHED THEN DELETE WHEN NOT MATCHED THEN INSERT *`,
    ],
    [spark, `DELETE FROM ${table} WHERE id = 4`],
    [ours, `INSERT INTO ${table} ${rows(30, 32)}`],
  ]);
  await expectSame(ours, `table_changes('${table}', 0)`);
  await writeAll([
    [ours, `RESTORE ${table} TO VERSION AS OF 4`],
    [ours, `ALTER TABLE ${table} ALTER COLUMN id TYPE BIGINT`],
    [ours, `ALTER TABLE ${table} RENAME COLUMN nested.x TO y`],
    [ours, `ALTER TABLE ${table} ADD CONSTRAINT small CHECK (id < 1000)`],
    [ours, `VACUUM ${table} RETAIN 0 HOURS`],
    [ours, `OPTIMIZE ${table}`],
    [
      ours,
      `MERGE WITH SCHEMA EVOLUTION INTO ${table} t USING (SELECT 1 AS id, 'new' AS note) s ON t.id = s.id WHEN MATCHED THEN UPDATE SET *`,
    ],
  ]);
  await expect(spark.run(`UPDATE ${table} SET id = 1000`)).rejects.toThrow('DELTA_VIOLATE_CONSTRAINT');
});

test.for(PLACES)('Firesteel, delta-rs and Spark take turns at every kind of write $name', async (place) => {
  const folder = await place.newFolder();
  await takeTurns(`${folder}/items`, await startServer(folder), await startDeltaRs(TEST_HOST), spark);
});
