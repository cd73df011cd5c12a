import { expect, test } from 'vitest';
import type { WireClient } from '../../src/wire/client.ts';
import { ROOT } from '../../test/support/built.ts';
import { connectWire, ENDLESS_QUERY } from '../../test/support/clients.ts';
import { CLI, serve, succeed } from '../../test/support/processes.ts';
import { TYPE_CASES } from './types.ts';

/**
 * A program that drives one real client. It finds the server and its statements in the environment, and prints what it
 * saw as lines of a topic, a space and a value.
 */
export interface ClientProgram {
  readonly name: string;
  readonly command: readonly string[];
  /** `$` is numbered. */
  readonly marker: '$' | '?' | '%s';
  /** In how many ways it writes the rows of `originals` to `copies`: as parameters, and perhaps by COPY. */
  readonly writes: number;
  /** What it reports of a cancelled query, if not the server's SQLSTATE. */
  readonly cancelError?: string;
}

/** The first reads statements as Spark SQL where it can, and the second as Postgres's. */
const DATABASES = ['firesteel', 'pg'];
const LARGE_ROWS = 100_000;
const PAGE_ROWS = 10_000;
const COLUMNS = TYPE_CASES.map(({ column }) => column);

const SET_UP = `
  SET spark.sql.timeType.enabled = true;
  CREATE TABLE originals AS SELECT ${TYPE_CASES.map(({ sql, column }) => `${sql} AS ${column}`)};
  INSERT INTO originals VALUES (${COLUMNS.map(() => 'NULL')});
  CREATE TABLE copies LIKE originals;
  CREATE OR REPLACE VIEW numbers AS SELECT id FROM range(${LARGE_ROWS});
  CREATE OR REPLACE VIEW endless AS SELECT (${ENDLESS_QUERY}) AS total`;

/** `cluster` gives the address of a Spark cluster, for a server that sends its statements there. */
export function testClient(program: ClientProgram, cluster?: () => string): void {
  test.for(DATABASES)(`${program.name} works with the database %s`, async (database) => {
    const flags = ['--conf', 'spark.sql.timeType.enabled=true', ...(cluster ? ['--remote', cluster()] : [])];
    const server = await serve([...CLI, 'serve', ...flags], { env: { TZ: 'UTC' } });
    const owner = await connectWire(server, { database: 'spark' });
    if (cluster)
      await owner.query('DROP TABLE IF EXISTS originals; DROP TABLE IF EXISTS copies; DROP TABLE IF EXISTS frame');
    await owner.query(SET_UP);
    const address = { PGHOST: '127.0.0.1', PGPORT: `${server.port}`, PGUSER: 'ada', PGDATABASE: database };
    const DATABASE_URL = `postgresql://ada@127.0.0.1:${server.port}/${database}`;
    const env = { ...process.env, TZ: 'UTC', ...address, DATABASE_URL, ...statements(program) };
    checkReport(await succeed(program.command, { cwd: ROOT, env }), program);
    await checkCopies(owner, program);
  });
}

function statements({ marker }: ClientProgram): Record<string, string> {
  const markerAt = (index: number): string => (marker === '$' ? `$${index + 1}` : marker);
  return {
    TABLES_SQL: "SELECT table_name FROM information_schema.tables WHERE table_schema = 'default'",
    COLUMNS_SQL: `SELECT column_name FROM information_schema.columns WHERE table_name = 'originals'
      ORDER BY ordinal_position`,
    READ_SQL: 'SELECT * FROM originals ORDER BY an_int NULLS LAST',
    WRITE_SQL: `INSERT INTO copies VALUES (${COLUMNS.map((_, index) => markerAt(index))})`,
    SQUARE_SQL: `SELECT id * id FROM numbers WHERE id = ${markerAt(0)}`,
    LARGE_SQL: 'SELECT id FROM numbers',
    PAGE_ROWS: `${PAGE_ROWS}`,
    ENDLESS_SQL: 'SELECT total FROM endless',
    FAILING_SQL: 'SELECT 1 / id FROM numbers',
  };
}

function checkReport(output: string, { cancelError = '57014' }: ClientProgram): void {
  const lines = output.split('\n');
  const said = (topic: string): string[] =>
    lines.filter((line) => line.startsWith(`${topic} `)).map((line) => line.slice(topic.length + 1));
  expect.soft(said('table')).toEqual(expect.arrayContaining(['copies', 'numbers', 'originals']));
  expect.soft(said('column')).toEqual(COLUMNS);
  expect.soft(said('value')).toEqual(TYPE_CASES.map(({ printed }) => expect.stringMatching(printed)));
  expect.soft(said('square')).toEqual(Array.from({ length: 10 }, (_, id) => `${id * id}`));
  expect.soft(said('paged')).toEqual([`${LARGE_ROWS} ${(LARGE_ROWS * (LARGE_ROWS - 1)) / 2}`]);
  // Each failure is followed by a query that must work.
  expect.soft(said('error')).toEqual([cancelError, '22012']);
  expect.soft(said('recovered')).toEqual(['49', '49']);
}

async function checkCopies(owner: WireClient, { writes }: ClientProgram): Promise<void> {
  const { rows } = await owner.query('SELECT * FROM originals ORDER BY an_int');
  const copies = await owner.query('SELECT * FROM copies ORDER BY an_int');
  expect(copies.rows).toEqual(rows.flatMap((row) => Array.from({ length: writes }, () => row)));
}
