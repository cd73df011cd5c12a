import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, scratchFolder } from '../../test/support/built.ts';
import { writeCertificate } from '../../test/support/certificate.ts';
import { CLI, run, serve, succeed } from '../../test/support/processes.ts';

/** Clients must normalise it as the server has. */
const PASSWORD = 'ﬁne péché';

/**
 * The command runs one client, which finds libpq's variables and a query in the environment, verifies the certificate,
 * binds its login to it, and prints the query's one value.
 */
export function testLogin(name: string, command: readonly string[]): void {
  test(`${name} logs in over TLS with SCRAM`, async () => {
    const folder = scratchFolder();
    const users = ['--users', join(folder, 'users.json')];
    const { tlsCert, tlsKey } = writeCertificate(folder);
    await succeed([...CLI, 'user', 'add', 'ada', ...users], { input: PASSWORD });
    const { port } = await serve([...CLI, ...users, '--tls-cert', tlsCert, '--tls-key', tlsKey]);
    const env = {
      ...process.env,
      ...{ PGHOST: 'localhost', PGPORT: `${port}`, PGUSER: 'ada', PGPASSWORD: PASSWORD, PGDATABASE: 'pg' },
      ...{ PGSSLMODE: 'verify-full', PGSSLROOTCERT: tlsCert, PGCHANNELBINDING: 'require', LC_ALL: 'C.UTF-8' },
      LOGIN_SQL: 'SELECT usename FROM pg_stat_activity JOIN pg_stat_ssl USING (pid) WHERE ssl',
    };
    expect(await succeed(command, { cwd: ROOT, env })).toBe('ada\n');
    const refused = await run(command, { cwd: ROOT, env: { ...env, PGPASSWORD: 'wrong' } });
    expect(refused.stderr).toContain('LOGIN_FAILED');
    expect(refused.stdout).toBe('');
  });
}
