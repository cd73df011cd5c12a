import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startWithTable } from './tables.ts';

test('a statement that breaks a rule is refused by its name, and changes nothing', async () => {
  const definition = '(id INT NOT NULL, part STRING, box STRUCT<w: INT>) USING delta PARTITIONED BY (part)';
  const { ids, query } = await startWithTable(definition, "VALUES (1, 'a', NULL), (2, NULL, NULL)");
  await query('ALTER TABLE t ADD CONSTRAINT positive CHECK (id > 0)');
  const twice = 'MERGE INTO t USING (VALUES (1), (1)) s(id) ON t.id = s.id WHEN MATCHED THEN UPDATE SET';
  const refusals = {
    "INSERT INTO t VALUES (NULL, 'a', NULL)": 'DELTA_VIOLATE_CONSTRAINT_WITH_VALUES',
    'UPDATE t SET id = id - 1': 'DELTA_VIOLATE_CONSTRAINT_WITH_VALUES',
    "ALTER TABLE t ADD CONSTRAINT known CHECK (part <> '')": 'DELTA_NEW_CHECK_CONSTRAINT_VIOLATION',
    'INSERT INTO t BY NAME SELECT 3 AS id, 4 AS extra': 'DELTA_METADATA_MISMATCH',
    "INSERT INTO t REPLACE WHERE id = 1 VALUES (3, 'a', NULL)": 'DELTA_REPLACE_WHERE_MISMATCH',
    'UPDATE t SET box = NULL, box.w = 1': 'DELTA_CONFLICT_SET_COLUMN',
    'DELETE FROM t WHERE rand() < 2': 'INVALID_NON_DETERMINISTIC_EXPRESSIONS',
    [`${twice} id = 5`]: 'DELTA_MULTIPLE_SOURCE_ROW_MATCHING_TARGET_ROW_IN_MERGE',
    [`${twice} *`]: 'DELTA_MERGE_UNRESOLVED_EXPRESSION',
    'ALTER TABLE t RENAME COLUMN box TO crate': 'DELTA_UNSUPPORTED_RENAME_COLUMN',
    'ALTER TABLE t ALTER COLUMN box.w TYPE BIGINT': 'DELTA_UNSUPPORTED_ALTER_TABLE_CHANGE_COL_OP',
    'ALTER TABLE t SET TBLPROPERTIES (delta.noSuchThing = 1)': 'DELTA_UNKNOWN_CONFIGURATION',
    'OPTIMIZE t WHERE id = 1': 'DELTA_NON_PARTITION_COLUMN_REFERENCE',
    'VACUUM t RETAIN 1 HOURS': 'DELTA_VACUUM_RETENTION_PERIOD_TOO_SHORT',
    "SELECT * FROM table_changes('t', 0)": 'DELTA_MISSING_CHANGE_DATA',
  };
  for (const [sql, errorClass] of Object.entries(refusals))
    await expect(query(sql), sql).rejects.toThrow(`[${errorClass}]`);
  expect([await ids(), (await query('DESCRIBE HISTORY t')).length]).toEqual([[1, 2], 3]);
});

test('old files are read under columns that have been added, renamed, dropped and widened', async () => {
  const { query } = await startWithTable(
    '(id INT, box STRUCT<w: INT>, note STRING) USING delta',
    "VALUES (1, struct(2), 'old')",
  );
  await query(`
    ALTER TABLE t SET TBLPROPERTIES (delta.columnMapping.mode = 'name', delta.enableTypeWidening = true);
    ALTER TABLE t RENAME COLUMN box.w TO width; ALTER TABLE t ALTER COLUMN id TYPE DOUBLE;
    ALTER TABLE t DROP COLUMN note; ALTER TABLE t ADD COLUMN note INT FIRST;
    MERGE WITH SCHEMA EVOLUTION INTO t USING (SELECT 2.5 AS id, named_struct('height', 3) AS box, true AS flag) s
      ON t.id = s.id WHEN NOT MATCHED THEN INSERT *`);
  expect(await query('SELECT to_json(struct(*)) AS row FROM t ORDER BY id')).toEqual([
    { row: '{"id":1.0,"box":{"width":2}}' },
    { row: '{"id":2.5,"box":{"height":3},"flag":true}' },
  ]);
  await query('RESTORE t TO VERSION AS OF 1');
  expect(await query('SELECT * FROM t')).toEqual([{ id: 1, box: { w: 2 }, note: 'old' }]);
});

test('an overwrite replaces the partitions that it names or, in dynamic mode, those that it writes', async () => {
  const { ids, query } = await startWithTable(
    '(part INT, id INT) USING delta PARTITIONED BY (part)',
    'SELECT id, id FROM range(3)',
  );
  await query('INSERT OVERWRITE t PARTITION (part = 0) VALUES (10)');
  await query('SET spark.sql.sources.partitionOverwriteMode = dynamic; INSERT OVERWRITE t VALUES (1, 11), (3, 13)');
  expect(await ids()).toEqual([2, 10, 11, 13]);
});

test('a folder of Parquet partitions, and a Parquet table, become Delta tables where they are', async () => {
  const { ids, query, folder } = await startWithTable('(id INT) USING delta');
  const rows = 'USING parquet PARTITIONED BY (part)';
  const path = join(folder, 'loose');
  await query(`CREATE TABLE named ${rows} AS SELECT id, id % 2 AS part FROM range(4);
    CREATE TABLE other ${rows} LOCATION '${path}' AS TABLE named`);
  await expect(query(`CONVERT TO DELTA parquet.\`${path}\``)).rejects.toThrow('partitioned by (part)');
  await query(`CONVERT TO DELTA parquet.\`${path}\` PARTITIONED BY (part INT); CONVERT TO DELTA named`);
  for (const table of ['named', `delta.\`${path}\``]) {
    await query(`DELETE FROM ${table} WHERE part = 1 AND id > 1`);
    expect(await ids(table)).toEqual([0, 1, 2]);
  }
});
