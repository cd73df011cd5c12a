import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { serialize } from 'pg-protocol';
import { expect, onTestFinished, test } from 'vitest';
import type { ServerAddress } from '../../src/index.ts';
import { scratchFolder, startBuilt } from '../support/built.ts';
import { connectPg, connectWire, exchange } from '../support/clients.ts';
import { PASSWORD, putUsers } from '../support/users.ts';
import { dataFileNames, partsOf, readCommit, writeCommit } from './tables.ts';

async function startListening(users?: string): Promise<{ address: ServerAddress; root: string }> {
  const warehouse = scratchFolder();
  const firesteel = await startBuilt({ warehouse, threads: 1 });
  onTestFinished(() => firesteel.close());
  await firesteel.session().query('CREATE TABLE t USING delta AS SELECT 1 AS id, 0 AS n');
  return { address: await firesteel.listen({ port: 0, users }), root: join(warehouse, 't') };
}

test('a driver gets counts and the types of its parameters, and can COPY', async () => {
  const { address } = await startListening();
  const wire = await connectWire(address);
  await exchange(
    wire,
    serialize.query('COPY t FROM STDIN'),
    serialize.copyData(Buffer.from('2\t0\n3\t0\n')),
    serialize.copyDone(),
  );
  const client = await connectPg(address);
  expect(await client.query('UPDATE t SET n = $1 WHERE id > $2', [7, 1])).toMatchObject({
    command: 'UPDATE',
    rowCount: 2,
  });
  const upsert =
    'MERGE INTO t USING (SELECT 4 AS id) s ON t.id = s.id WHEN NOT MATCHED THEN INSERT (id, n) VALUES (s.id, $1)';
  expect(await client.query(upsert, [8])).toMatchObject({ command: 'MERGE', rowCount: 1 });
  await client.query('EXPLAIN DELETE FROM t');
  expect((await client.query('SELECT n FROM t ORDER BY id')).rows.map(({ n }) => n)).toEqual([0, 7, 7, 8]);
  expect((await client.query('DESCRIBE EXTENDED t')).rows).toContainEqual({
    col_name: 'Provider',
    data_type: 'delta',
    comment: '',
  });
  expect((await client.query("SHOW TBLPROPERTIES t ('delta.minWriterVersion')")).rows[0].value).toBe('2');
});

test('a reader changes nothing, and a log cannot lead a confined session to other files', async () => {
  const outside = scratchFolder();
  const users = join(outside, 'users.json');
  await putUsers(users, { reader: 'reader', writer: 'writer' });
  const { address, root } = await startListening(users);
  const [reader, writer] = await Promise.all(
    ['reader', 'writer'].map((user) => connectPg(address, { user, password: PASSWORD })),
  );
  expect((await reader.query('DESCRIBE HISTORY t')).rowCount).toBe(1);
  for (const sql of ['INSERT INTO t VALUES (2, 2)', 'CREATE OR REPLACE TABLE t (x INT) USING delta', 'VACUUM t']) {
    await expect(reader.query(sql)).rejects.toThrow('PERMISSION_DENIED');
  }
  const path = join(outside, 'private.parquet');
  copyFileSync(join(root, dataFileNames(root)[0]), path);
  writeCommit(root, 1, [{ add: { ...partsOf(readCommit(root, 0), 'add')[0], path: `file://${path}` } }]);
  for (const sql of ['SELECT * FROM t', 'UPDATE t SET n = 1', 'OPTIMIZE t']) {
    await expect(writer.query(sql)).rejects.toThrow('PERMISSION_DENIED');
  }
});
