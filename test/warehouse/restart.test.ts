import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CATALOG_FOLDER } from '../../src/catalog/paths.ts';
import { scratchFolder } from '../support/built.ts';
import { filesUnder, type Running, startOn } from './engines.ts';

const DEFINITIONS = `
  CREATE DATABASE shop COMMENT 'the shop' WITH DBPROPERTIES (team = 'north');
  CREATE TABLE shop.sales (id INT COMMENT 'it\\'s', note VARCHAR(9) DEFAULT 'none', day DATE)
    PARTITIONED BY (day) CLUSTERED BY (id) SORTED BY (note) INTO 2 BUCKETS TBLPROPERTIES (kept = 'yes');
  INSERT INTO shop.sales (id, day) VALUES (1, DATE'2026-01-01'), (2, DATE'2026-01-02'), (3, NULL);
  ALTER TABLE shop.sales DROP PARTITION (day = '2026-01-02');
  ANALYZE TABLE shop.sales COMPUTE STATISTICS FOR COLUMNS id;
  CREATE TABLE draft USING csv OPTIONS (sep = ';') AS SELECT 'a' AS letter;
  ALTER TABLE draft RENAME TO letters;
  CREATE TABLE gone (n INT);
  DROP TABLE gone;
  SET spark.sql.ansi.enabled = false;
  CREATE VIEW lenient (quotient COMMENT 'null') WITH SCHEMA BINDING AS SELECT id / 0 FROM shop.sales;
  RESET;
  CREATE FUNCTION shop.plus(a INT, b INT DEFAULT 1) RETURNS INT COMMENT 'adds' RETURN a + b;
  CREATE FUNCTION upto(n INT) RETURNS TABLE (i BIGINT) RETURN SELECT id FROM range(5) WHERE id < n`;

const QUESTIONS = [
  'SHOW TABLES',
  'DESCRIBE DATABASE EXTENDED shop',
  'DESCRIBE EXTENDED shop.sales',
  'DESCRIBE EXTENDED shop.sales id',
  'DESCRIBE EXTENDED lenient',
  'DESCRIBE FUNCTION EXTENDED shop.plus',
  'SHOW CREATE TABLE letters',
  'SHOW PARTITIONS shop.sales',
  'SELECT *, shop.plus(id) FROM shop.sales ORDER BY id',
  'SELECT * FROM letters, lenient, upto(2)',
];

async function answers(engine: Running, warehouse: string): Promise<string[]> {
  const texts: string[] = [];
  for (const sql of QUESTIONS) {
    const rows = (await engine.query(sql)).map((row) => Object.values(row).join('|'));
    texts.push(rows.join('\n').replaceAll(warehouse, 'WAREHOUSE'));
  }
  return texts;
}

test('all definitions and rows outlast a restart, even in a warehouse that has moved', async () => {
  const [warehouse, moved] = [join(scratchFolder(), 'here'), join(scratchFolder(), 'there')];
  const first = await startOn(warehouse);
  await first.query(DEFINITIONS);
  const before = await answers(first, warehouse);
  await first.close();
  renameSync(warehouse, moved);
  expect(await answers(await startOn(moved), moved)).toEqual(before);
});

test('the warehouse is created by the first lasting write', async () => {
  const warehouse = join(scratchFolder(), 'warehouse');
  const { query } = await startOn(warehouse);
  await query('CREATE GLOBAL TEMP VIEW g AS SELECT 1 AS n; CACHE TABLE global_temp.g; SHOW TABLES');
  expect(existsSync(warehouse)).toBe(false);
  await query('CREATE VIEW v AS SELECT 1 AS n');
  expect(existsSync(warehouse)).toBe(true);
});

test('a long journal is folded into a snapshot, which another process follows', async () => {
  const warehouse = scratchFolder();
  const [writer, reader] = [await startOn(warehouse), await startOn(warehouse)];
  await writer.query('CREATE TABLE t AS SELECT 1 AS n; CREATE VIEW early AS SELECT 1 AS n');
  expect(await reader.query('SHOW TABLES')).toHaveLength(2);
  await writer.query('DROP VIEW early');
  for (let n = 0; n < 210; n++) await writer.query(`ALTER TABLE t SET TBLPROPERTIES (n = '${n}')`);
  expect(filesUnder(join(warehouse, CATALOG_FOLDER, 'journal')).length).toBeLessThan(120);
  expect(await reader.query('SHOW TBLPROPERTIES t')).toEqual([{ key: 'n', value: '209' }]);
  expect(await reader.query('SHOW TABLES')).toHaveLength(1);
  expect(await reader.query('SELECT n FROM t')).toEqual([{ n: 1 }]);
});

test('a catalog that is newer or damaged is refused, and left as it is', async () => {
  const warehouse = scratchFolder();
  const engine = await startOn(warehouse);
  await engine.query('CREATE TABLE a AS SELECT 1 AS n; CREATE TABLE b (n INT); CREATE TABLE c (n INT)');
  await engine.close();
  const snapshot = join(warehouse, CATALOG_FOLDER, 'snapshot.json');
  const entry = join(warehouse, CATALOG_FOLDER, 'journal/0000000002.committed.json');
  const faults: [string, (text: string) => string | undefined, RegExp][] = [
    [snapshot, (text) => text.replace('"version": 1', '"version": 99'), /NEWER_CATALOG.*version 99/],
    [snapshot, (text) => text.slice(0, 50), /DAMAGED_CATALOG.*snapshot.json.*not JSON/],
    [snapshot, () => undefined, /DAMAGED_CATALOG.*snapshot.json.*missing/],
    [entry, () => '', /DAMAGED_CATALOG.*2.committed.json/],
    [entry, () => undefined, /DAMAGED_CATALOG.*2.committed.json.*missing/],
    [entry, (text) => text.replace('"INT"', '"INK"'), /tables\[0\].columns\[0\].type should be a type/],
  ];
  const contents = (): string[] => filesUnder(warehouse).map((path) => path + readFileSync(join(warehouse, path)));
  for (const [path, damage, message] of faults) {
    const sound = readFileSync(path, 'utf8');
    const damaged = damage(sound);
    if (damaged === undefined) rmSync(path);
    else writeFileSync(path, damaged);
    const before = contents();
    await expect(startOn(warehouse)).rejects.toThrow(message);
    expect(contents()).toEqual(before);
    writeFileSync(path, sound);
  }
});

test('a warehouse that is deleted under a running server starts afresh', async () => {
  const warehouse = scratchFolder();
  const { query } = await startOn(warehouse);
  await query('CREATE TABLE t AS SELECT 1 AS n');
  rmSync(warehouse, { recursive: true });
  await query('CREATE VIEW v AS SELECT 2 AS n');
  expect(await (await startOn(warehouse)).query('SHOW TABLES')).toMatchObject([{ tableName: 'v' }]);
});
