import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/built.ts';
import { writeCertificate } from '../support/certificate.ts';
import { ENDLESS_QUERY } from '../support/clients.ts';
import { CLI, run, serve, succeed } from '../support/processes.ts';
import { logInAs, PASSWORD } from '../support/users.ts';

test('users are added, listed and removed, and the server of that warehouse follows', async () => {
  const env = { ...process.env, FIRESTEEL_WAREHOUSE: scratchFolder() };
  const user = (...args: string[]): Promise<string> =>
    succeed([...CLI, 'user', ...args], { env, input: `${PASSWORD}\n` });
  await user('add', 'ada', '--role', 'writer');
  const server = await serve(CLI, { env });
  await (await logInAs('ada', server)).query('CREATE TABLE t (x INT)');
  await user('add', 'guest');
  expect(await user('list')).toBe('ada\twriter\nguest\treader\n');
  await logInAs('guest', server);
  await user('remove', 'guest');
  await expect(logInAs('guest', server)).rejects.toThrow('LOGIN_FAILED');
  await expect(user('remove', 'guest')).rejects.toThrow('There is no user guest');

  const file = join(env.FIRESTEEL_WAREHOUSE, '_firesteel-catalog/users.json');
  expect(statSync(file).mode & 0o077).toBe(0);
  expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual({
    version: 1,
    decoyKey: expect.any(String),
    users: [{ name: 'ada', role: 'writer', verifier: expect.stringMatching(/^SCRAM-SHA-256\$4096:/) }],
  });
});

test('an empty password, or a file of a newer version, changes nothing', async () => {
  const file = join(scratchFolder(), 'users.json');
  const add = [...CLI, 'user', 'add', 'ada', '--users', file];
  writeFileSync(file, '{"version":2}');
  expect((await run(add, { input: '\n' })).stderr).toContain('The password is empty');
  expect((await run(add, { input: 'x' })).stderr).toContain('a newer Firesteel');
  expect(readFileSync(file, 'utf8')).toBe('{"version":2}');
});

test("the log has refusals and slow queries, and no secret; SQL cannot read the server's secret files", async () => {
  const data = scratchFolder();
  const [passwordFile, properties] = [join(data, 'admin.txt'), join(data, 'spark.conf')];
  writeFileSync(passwordFile, `${PASSWORD}\n`);
  writeFileSync(properties, 'statement_timeout 0');
  const flags = ['--admin-password-file', passwordFile, '--properties-file', properties, '--slow-query-ms', '100'];
  const server = await serve([...CLI, data, '--threads', '1', ...flags]);
  await expect(logInAs('nobody', server)).rejects.toThrow('LOGIN_FAILED');
  const admin = await logInAs('admin', server);
  for (const name of ['admin.txt', 'spark.conf']) {
    await expect(admin.query(`SELECT * FROM text.\`${name}\``)).rejects.toThrow('that SQL may use');
  }
  await expect(admin.query("INSERT OVERWRITE DIRECTORY 'out' USING csv SELECT 1")).rejects.toThrow('PERMISSION_DENIED');
  await admin.query('SET statement_timeout = 300');
  await expect(admin.query(`${ENDLESS_QUERY} HAVING map('password', 'hunter2') IS NOT NULL`)).rejects.toThrow();

  const { stderr } = await server.stop();
  const lines = stderr.trim().split('\n');
  expect(lines.map((line) => JSON.parse(line))).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ level: 'warn', msg: 'connection refused', user: 'nobody', error: 'LOGIN_FAILED' }),
      expect.objectContaining({ msg: 'statement refused', user: 'admin' }),
      expect.objectContaining({ msg: 'slow query', sql: expect.stringContaining(ENDLESS_QUERY) }),
    ]),
  );
  expect(stderr).not.toMatch(new RegExp(`hunter2|${PASSWORD}`));
});

test('firesteel test logs in over TLS', async () => {
  const folder = scratchFolder();
  const { tlsCert, tlsKey } = writeCertificate(folder);
  const flags = ['--threads', '1', '--tls-cert', tlsCert, '--tls-key', tlsKey];
  const { port } = await serve([...CLI, ...flags], { env: { FIRESTEEL_ADMIN_PASSWORD: PASSWORD } });
  const golden = join(folder, 'user.sql.out');
  writeFileSync(golden, '-- !query\nSELECT user() AS u\n-- !query schema\nstruct<u:string>\n-- !query output\nadmin\n');
  const url = `postgres://admin:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}?sslmode=verify-full`;
  expect(await succeed([...CLI, 'test', golden, '--url', `${url}&sslrootcert=${tlsCert}`])).toContain('1 passed');
  expect((await run([...CLI, 'test', golden, '--url', url])).stderr).toContain('self-signed');
});
