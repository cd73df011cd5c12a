import { expect, test } from 'vitest';
import { run } from '../../test/support/processes.ts';
import { serveShop } from '../../test/support/shop.ts';
import { openTerminal } from '../support/terminal.ts';

/** Each is a command, and lines that it prints. */
const DESCRIPTIONS: readonly (readonly [string, ...string[]])[] = [
  ['\\l', 'pg|ada|UTF8|', 'spark|ada|UTF8|'],
  ['\\dn+', 'default|ada||default database', 'global_temp|ada||', 'shop|ada||What we sell'],
  ['\\dt', 'default|broken|table|ada', 'default|people|table|ada'],
  ['\\dt+ people', 'default|people|table|ada|permanent|heap|19 bytes|'],
  ['\\dv *.(cheap|notes)', 'global_temp|notes|view|ada', 'shop|cheap|view|ada'],
  ['CREATE TEMP VIEW mine AS SELECT 1 AS one;\n\\d', 'default|people|table|ada', 'pg_temp_1|mine|view|ada'],
  ['\\d people', 'Table "default.people"', 'id|integer|||', 'Full Name|text|||'],
  ['\\d+ shop.items', 'id|bigint||||plain|||The key', 'price|numeric(8,2)|||9.5|main|||', 'tags|text[]|'],
  ['\\d+ shop.cheap', 'name|character varying(20)|', 'SELECT id, name FROM shop.items WHERE price < 10'],
  ['\\d pg_class', 'relname|name|', 'relkind|"char"|'],
  ['\\df shop.*', 'shop|with_tax|double precision|amount double precision|func'],
  ['\\df+ shop.*', 'sql|amount * 1.2|Adds a fifth'],
  ['\\du', 'ada|Superuser'],
  ['\\dT int*', 'pg_catalog|integer|'],
  ['\\dp people', 'default|people|table|'],
  ['\\dconfig timezone', 'TimeZone|UTC'],
  ['\\conninfo', 'as user "ada" on host "127.0.0.1"'],
];

/** These list kinds of objects that we have none of. */
const EMPTY_LISTINGS = [
  'di',
  'ds',
  'dm',
  'dE',
  'dD',
  'dx',
  'dy',
  'dX',
  'do',
  'dF',
  'dc',
  'dP',
  'dRp',
  'dRs',
  'des',
  'dew',
  'ddp',
  'drds',
];

test.for(['firesteel', 'spark', 'pg'])('psql describes the catalog in the database %s', async (database) => {
  const { port } = await serveShop();
  const psql = ['psql', '-h', '127.0.0.1', '-p', `${port}`, '-U', 'ada', '--no-psqlrc', '--no-align', database];
  for (const [input, ...lines] of DESCRIPTIONS) {
    const { stdout, stderr } = await run(psql, { input });
    expect.soft(stderr, input).toBe('');
    for (const line of lines) expect.soft(stdout, input).toContain(line);
  }
  const { stderr } = await run(psql, { input: EMPTY_LISTINGS.map((command) => `\\${command}\n`).join('') });
  expect(stderr).not.toContain('ERROR');
});

test('psql completes the names of schemas, tables, columns, functions and settings', async () => {
  const { port } = await serveShop();
  const terminal = openTerminal(`psql -h 127.0.0.1 -p ${port} -U ada --no-psqlrc firesteel`, {
    PSQL_HISTORY: '/dev/null',
  });
  const clearLine = '\x15';
  await terminal.type('', '=');
  await terminal.type('SELECT * FROM peo\t', 'people');
  await terminal.type(`${clearLine}SELECT * FROM sho\t`, 'shop.');
  await terminal.type('it\t', 'items');
  await terminal.type('WHERE pri\t', 'price');
  await terminal.type(`${clearLine}\\df shop.wi\t`, 'with_tax');
  await terminal.type(`${clearLine}SHOW applic\t`, 'application_name');
});
