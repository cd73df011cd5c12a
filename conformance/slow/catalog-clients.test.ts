import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { asking } from '../../test/catalog/connect.ts';
import { ROOT, scratchFolder } from '../../test/support/built.ts';
import { connectPg } from '../../test/support/clients.ts';
import { succeed } from '../../test/support/processes.ts';
import { serveShop } from '../../test/support/shop.ts';
import { postgresPrograms, startPostgres } from '../support/postgres.ts';
import { openTerminal } from '../support/terminal.ts';

const FOLDER = join(ROOT, 'conformance/catalogs');

function withPackages(list: string, ...command: string[]): string[] {
  return [join(ROOT, 'conformance/with-package.sh'), join(FOLDER, list), ...command];
}

test.for(['firesteel', 'pg'])('SQLAlchemy reflects the database %s', async (database) => {
  const { port } = await serveShop();
  const script = join(FOLDER, 'inspect_sqlalchemy.py');
  expect(JSON.parse(await succeed(withPackages('inspector.txt', 'python', '-B', script, `${port}`, database)))).toEqual(
    {
      defaultSchema: 'default',
      schemas: ['default', 'global_temp', 'information_schema', 'shop'],
      tables: ['broken', 'people'],
      views: ['cheap'],
      definition: 'SELECT id, name FROM shop.items WHERE price < 10',
      comment: 'One row an item',
      columns: [
        ['id', 'BIGINT', null, 'The key'],
        ['name', 'VARCHAR(20)', null, null],
        ['price', 'NUMERIC(8, 2)', '9.5', null],
        ['tags', 'TEXT[]', null, null],
        ['added', 'TIMESTAMP WITH TIME ZONE', null, null],
        ['size', 'JSON', null, null],
      ],
      fileColumns: ['id', 'Full Name'],
      exists: [true, false, true],
      lacking: [],
      names: ['kettle', 'mug'],
    },
  );
});

test('pgcli describes tables, and completes their names and columns', async () => {
  const { port } = await serveShop();
  const pgcli = (await succeed(withPackages('pgcli.txt', 'which', 'pgcli'))).trim();
  const env = { XDG_CONFIG_HOME: scratchFolder(), PAGER: 'cat', PROMPT_TOOLKIT_NO_CPR: '1' };
  const terminal = openTerminal(`'${pgcli}' -h 127.0.0.1 -p ${port} -U ada firesteel`, env);
  await terminal.type('', 'firesteel>');
  await terminal.type('\\dt\r', 'broken');
  await terminal.type('\\d+ shop.items\r', 'The key');
  await terminal.type('\\df shop.*\r', 'amount double precision');
  // pgcli loads names and works out completions in the background, and ignores a Tab that comes too early.
  const complete = (line: string, name: string): Promise<void> =>
    vi.waitFor(() => terminal.type(`\x15${line}\t`, name, 3000), { timeout: 30_000 });
  await complete('SELECT * FROM global_temp.', 'notes');
  await complete('SELECT * FROM shop.items i WHERE i.', 'added');
});

test('PostgreSQL imports a schema through postgres_fdw, and reads its tables', async ({ skip }) => {
  const programs = postgresPrograms() ?? skip("Debian's package postgresql is not installed.");
  const { port } = await serveShop();
  const postgres = await startPostgres(programs);
  onTestFinished(postgres.stop);
  const ask = asking(await connectPg(postgres, { user: 'postgres', database: 'postgres' }));
  for (const statement of [
    'CREATE EXTENSION postgres_fdw',
    `CREATE SERVER lake FOREIGN DATA WRAPPER postgres_fdw OPTIONS (host '127.0.0.1', port '${port}', dbname 'pg')`,
    `CREATE USER MAPPING FOR postgres SERVER lake OPTIONS (user 'ada')`,
    'IMPORT FOREIGN SCHEMA shop FROM SERVER lake INTO public',
    'IMPORT FOREIGN SCHEMA "default" LIMIT TO (people) FROM SERVER lake INTO public',
    `SET TimeZone = 'UTC'`,
  ]) {
    await ask(statement);
  }
  expect(await ask('SELECT * FROM items ORDER BY id')).toEqual([
    '1|kettle|24.50|{steel,tea}|2024-03-01 10:00:00+00|{"width":18}',
    '2|mug|4.00|{}||',
  ]);
  expect(await ask('SELECT count(*), sum(price) FROM items WHERE price > 5')).toEqual(['1|24.50']);
  expect(await ask('SELECT "Full Name", name FROM people p JOIN cheap c ON c.id = p.id + 1')).toEqual(['Ada|mug']);
});
