import { appendFileSync, cpSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import type { QueryDetail, QueryList } from '../../src/http/console/contract.ts';
import type { ServerAddress } from '../../src/index.ts';
import { ROOT, scratchFolder } from '../support/built.ts';
import { connectPg } from '../support/clients.ts';
import { listenWithHttp, send, sendForJson } from '../support/http.ts';

const FILE = '_firesteel-catalog/query-history.jsonl';

async function listed(server: ServerAddress): Promise<QueryList['queries']> {
  return (await sendForJson<QueryList>(server, '/console/queries')).queries;
}

async function details(server: ServerAddress): Promise<QueryDetail[]> {
  return Promise.all(
    (await listed(server)).map(({ id }) => sendForJson<QueryDetail>(server, `/console/queries/${id}`)),
  );
}

test("a client's queries and their plans outlast a restart, and a torn line", async () => {
  const warehouse = scratchFolder();
  const first = await listenWithHttp({ warehouse });
  const client = await connectPg(first, { application_name: 'report' });
  await client.query('SELECT id FROM range(100) WHERE id % 10 = $1::int', [3]);
  await expect(client.query('SELECT nothing + $1', [1])).rejects.toThrow();
  await send(first, '/console/catalog');
  await client.end();
  await first.firesteel.close();
  appendFileSync(join(warehouse, FILE), '\n{"version":1,"que');

  const [failed, finished, ...others] = await details(await listenWithHttp({ warehouse }));
  expect(others).toEqual([]);
  expect(failed.query).toMatchObject({
    state: 'failed',
    error: { errorClass: expect.stringMatching(/^UNRESOLVED_COLUMN/) },
  });
  expect(finished.query).toMatchObject({ state: 'finished', user: 'ada', application: 'report', rowCount: 10 });
  const [{ profile, texts }] = finished.plans ?? [];
  const { operators } = profile.stages[0].pipelines[0];
  expect([operators[0].rows, operators.at(-1)?.rows]).toEqual([100, 10]);
  expect(texts?.analyzed).toContain('Filter');
  expect(texts?.code).toContain('function run');
});

test('it reads version 1 of the file, and passes over a later one', async () => {
  const file = join(scratchFolder(), FILE);
  mkdirSync(dirname(file));
  cpSync(join(ROOT, 'test/http/history-version-1.jsonl'), file);
  appendFileSync(file, readFileSync(file, 'utf8').replaceAll('"version":1', '"version":2'));
  const server = await listenWithHttp({ warehouse: dirname(dirname(file)) });
  await send(server, '/api/sql', { sql: 'SELECT id % 2, count(*) FROM range(10) GROUP BY 1' });
  const [fresh, stored, ...others] = await details(server);
  expect(others).toEqual([]);
  // A profile with other fields needs a new version, and a way to read this one.
  expect(fieldsOf(stored)).toEqual(fieldsOf(fresh));
});

function fieldsOf(value: unknown): Set<string> {
  return new Set(JSON.stringify(value).match(/(?<!\\)"\w+":/g));
}

test('it does not create the warehouse', async () => {
  const warehouse = join(scratchFolder(), 'absent');
  const server = await listenWithHttp({ warehouse });
  await send(server, '/api/sql', { sql: 'SELECT 1' });
  expect(await sendForJson(server, '/console/queries')).toMatchObject({
    isDurable: false,
    queries: [{ sql: 'SELECT 1' }],
  });
  await server.firesteel.close();
  expect(existsSync(warehouse)).toBe(false);
});

test('no secret is shown or saved', async () => {
  const warehouse = scratchFolder();
  const server = await listenWithHttp({ warehouse });
  const secret = 'sixteen-letters!';
  const requests = [
    { sql: `SET my.password = ${secret}` },
    { sql: `SELECT aes_encrypt(string(id), '${secret}') FROM range(3)` },
    { sql: 'SELECT * FROM range(3) WHERE concat(id, :key) > "1"', parameters: { key: secret } },
    { sql: 'SELECT int(?)', parameters: [secret] },
    { sql: `CREATE VIEW hidden AS SELECT aes_encrypt(string(id), '${secret}') AS c FROM range(3)` },
    { sql: 'TABLE hidden' },
  ];
  for (const request of requests) await send(server, '/api/sql', request);
  const shown = await details(server);
  expect(shown.map(({ plans }) => plans?.[0].withheld).filter(Boolean).length).toBeGreaterThanOrEqual(3);
  await server.firesteel.close();
  const saved = readFileSync(join(warehouse, FILE), 'utf8');
  expect(saved.trim().split('\n')).toHaveLength(requests.length);
  expect(JSON.stringify(shown) + saved).not.toContain(secret);
});

test('a flood of quick queries is bounded, and leaves a failed one in the history', async () => {
  const server = await listenWithHttp();
  const session = server.firesteel.session();
  await expect(session.query('SELECT 1 / 0')).rejects.toThrow();
  for (let count = 0; count < 450; count++) await session.query('SELECT 1');
  const queries = await listed(server);
  expect(queries.filter(({ elapsedMs, state }) => state === 'finished' && elapsedMs < 1000).length).toBeLessThanOrEqual(
    400,
  );
  expect(queries.at(-1)?.state).toBe('failed');
});
