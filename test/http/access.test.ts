import { readFileSync, writeFileSync } from 'node:fs';
import { get } from 'node:https';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import type { QueryList } from '../../src/http/console/contract.ts';
import { scratchFolder, useServer } from '../support/built.ts';
import { writeCertificate } from '../support/certificate.ts';
import { ENDLESS_QUERY } from '../support/clients.ts';
import { asUser, listenWithHttp, send, sendForJson } from '../support/http.ts';
import { PASSWORD, putUsers } from '../support/users.ts';

const SELECT = { sql: 'SELECT current_user()' };

async function serverWithUsers(): Promise<Awaited<ReturnType<typeof listenWithHttp>> & { users: string }> {
  const users = join(scratchFolder(), 'users.json');
  await putUsers(users, { ada: 'admin', bob: 'reader', eve: 'writer' });
  return { ...(await listenWithHttp({}, { users })), users };
}

describe('without a login', () => {
  const server = useServer({ threads: 1 }, { uiPort: 0 });

  test.each([
    [{}, 200],
    [{ host: 'localhost:1', origin: 'http://localhost:1' }, 200],
    [{ host: '[::1]:1' }, 200],
    [{ origin: 'https://proxy.example', 'sec-fetch-site': 'same-origin' }, 200],
    [{ host: 'other.example', origin: 'http://other.example', 'sec-fetch-site': 'same-origin' }, 403],
    [{ host: '127.0.0.1.other.example' }, 403],
    [{ origin: 'http://other.example' }, 403],
    [{ origin: 'null' }, 403],
    [{ host: 'localhost:1', origin: 'http://localhost:2' }, 403],
    [{ 'sec-fetch-site': 'same-site' }, 403],
    [{ 'content-type': 'text/plain' }, 415],
  ])('SQL with the headers %j gets %i', async (headers, status) => {
    expect((await send(server.address, '/api/sql', SELECT, headers)).status).toBe(status);
  });

  test('another site may link to the console, and to nothing else', async () => {
    const link = { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' };
    const page = await send(server.address, '/', undefined, link);
    expect(page.status).toBe(200);
    expect(page.headers['content-security-policy']).toMatch(
      /^default-src 'none'.*frame-ancestors 'none'; script-src 'self';/,
    );
    expect((await send(server.address, '/console/queries', undefined, link)).status).toBe(403);
  });

  test('neither SQL nor a path reaches other files', async () => {
    const file = join(scratchFolder(), 'private.csv');
    writeFileSync(file, 'hidden');
    const answer = await sendForJson(server.address, '/api/sql', { sql: `SELECT * FROM csv.\`${file}\`` });
    expect(answer).toMatchObject({ error: { errorClass: 'PATH_NOT_FOUND' } });
    expect((await send(server.address, '/assets/..%2Fcli.js')).status).toBe(404);
  });
});

test('with users, all but the page and /health needs a password, and roles hold', async () => {
  const server = await serverWithUsers();
  const paths = ['/', '/health', '/metrics', '/console/queries', '/console/server', '/console/catalog'];
  const answers = await Promise.all(paths.map((path) => send(server, path)));
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 401, 401, 401, 401]);
  expect((await send(server, '/api/sql', SELECT, asUser('ada', 'wrong'))).status).toBe(401);
  expect(await sendForJson(server, '/api/sql', SELECT, asUser('bob'))).toMatchObject({ rows: [['bob']] });
  for (const sql of ['CREATE TABLE t (n INT)', 'EXPLAIN ANALYZE CREATE TABLE t AS SELECT 1'])
    expect((await send(server, '/api/sql', { sql }, asUser('bob'))).status).toBe(403);
});

test("the console's token ends at logout, or when the user changes", async () => {
  const server = await serverWithUsers();
  const logIn = async (): Promise<{ authorization: string }> => {
    const { token } = await sendForJson<{ token: string }>(server, '/console/login', {
      user: 'eve',
      password: PASSWORD,
    });
    return { authorization: `Bearer ${token}` };
  };
  const [first, second] = [await logIn(), await logIn()];
  const statuses = (): Promise<number[]> =>
    Promise.all([first, second].map(async (token) => (await send(server, '/console/viewer', undefined, token)).status));
  await send(server, '/console/logout', {}, first);
  expect(await statuses()).toEqual([401, 200]);
  await putUsers(server.users, { eve: 'reader' });
  expect(await statuses()).toEqual([401, 401]);
});

test('users see and cancel only their own queries, and an admin all', async () => {
  const server = await serverWithUsers();
  const listFor = async (user: string): Promise<QueryList['queries']> =>
    (await sendForJson<QueryList>(server, '/console/queries', undefined, asUser(user))).queries;
  const running = sendForJson(server, '/api/sql', { sql: ENDLESS_QUERY }, asUser('bob'));
  await expect.poll(() => listFor('bob'), { timeout: 30_000 }).toHaveLength(1);
  const [{ id }] = await listFor('ada');
  expect(await listFor('eve')).toEqual([]);
  expect(await sendForJson(server, '/console/server', undefined, asUser('eve'))).toMatchObject({ sessions: [] });
  expect((await send(server, `/console/queries/${id}`, undefined, asUser('eve'))).status).toBe(404);
  expect((await send(server, `/console/queries/${id}/cancel`, {}, asUser('eve'))).status).toBe(404);
  expect((await send(server, `/console/queries/${id}/cancel`, {}, asUser('ada'))).status).toBe(200);
  expect(await running).toMatchObject({ error: { errorClass: 'QUERY_CANCELED' } });
});

test('with a certificate, the port speaks only HTTPS', async () => {
  const files = writeCertificate(scratchFolder());
  const server = await listenWithHttp({}, files);
  const status = await new Promise((resolve, reject) => {
    const options = { ca: readFileSync(files.tlsCert), agent: false };
    get(`https://127.0.0.1:${server.uiPort}/metrics`, options, (response) => resolve(response.resume().statusCode)).on(
      'error',
      reject,
    );
  });
  expect(status).toBe(200);
  await expect(send(server, '/health')).rejects.toThrow();
});
