import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './built.ts';
import { connectPg } from './clients.ts';
import { CLI, type ServerProcess, serve } from './processes.ts';

const DEFINITIONS = `
  CREATE DATABASE shop COMMENT 'What we sell';
  CREATE TABLE shop.items (
    id BIGINT COMMENT 'The key', name VARCHAR(20), price DECIMAL(8, 2) DEFAULT 9.5, tags ARRAY<STRING>,
    added TIMESTAMP, size STRUCT<width: INT>
  ) USING parquet COMMENT 'One row an item';
  INSERT INTO shop.items VALUES
    (1, 'kettle', 24.5, array('steel', 'tea'), TIMESTAMP '2024-03-01 10:00:00Z', named_struct('width', 18)),
    (2, 'mug', 4, array(), NULL, NULL);
  CREATE VIEW shop.cheap AS SELECT id, name FROM shop.items WHERE price < 10;
  CREATE FUNCTION shop.with_tax(amount DOUBLE) RETURNS DOUBLE COMMENT 'Adds a fifth' RETURN amount * 1.2;
  CREATE GLOBAL TEMP VIEW notes AS SELECT 'hello' AS note;`;

/** A server with one object of each kind, a served file, and a served file that cannot be read. */
export async function serveShop(): Promise<ServerProcess> {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'People.csv'), 'id,Full Name\n1,Ada\n');
  writeFileSync(join(folder, 'broken.parquet'), 'This is not Parquet.');
  const server = await serve([...CLI, 'serve', folder, '--threads', '1', '--conf', 'spark.sql.session.timeZone=UTC']);
  const client = await connectPg(server);
  await client.query(DEFINITIONS);
  await client.end();
  return server;
}
