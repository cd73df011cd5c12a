import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serialize } from 'pg-protocol';
import { expect, onTestFinished, test } from 'vitest';
import type { ListenOptions, ServerAddress } from '../../src/index.ts';
import { openGate } from '../../src/login/gate.ts';
import { SCRAM } from '../../src/login/scram.ts';
import { changeUsers } from '../../src/login/users-file.ts';
import { WireClient } from '../../src/wire/client.ts';
import { scratchFolder, startBuilt } from '../support/built.ts';
import { writeCertificate } from '../support/certificate.ts';
import { connectPg, connectWire } from '../support/clients.ts';
import { logInAs, PASSWORD, putUsers } from '../support/users.ts';

async function listen(options: ListenOptions): Promise<ServerAddress> {
  const firesteel = await startBuilt({ warehouse: scratchFolder(), threads: 1 });
  onTestFinished(() => firesteel.close());
  return firesteel.listen({ port: 0, ...options });
}

async function usersFile(password = PASSWORD): Promise<string> {
  const users = join(scratchFolder(), 'users.json');
  await putUsers(users, { ada: 'writer' }, password);
  return users;
}

/** The server's first SCRAM message, without its nonce. */
async function challengeFor(user: string, address: ServerAddress): Promise<string> {
  const client = await WireClient.open(address);
  client.send(serialize.startup({ user }), serialize.sendSASLInitialResponseMessage(SCRAM, 'n,,n=,r=abc'));
  const [, { data }] = (await client.readUntil('authenticationSASLContinue')) as unknown as { data: string }[];
  client.socket.destroy();
  return data.replace(/^r=[^,]*/, '');
}

test.for(['sha256', 'sha384'] as const)(
  'node-postgres binds its login to a certificate signed with %s',
  async (hash) => {
    const files = writeCertificate(scratchFolder(), hash);
    const password = 'ﬁne\u00a0péché';
    const address = await listen({ users: await usersFile(password), ...files });
    const ssl = { ca: readFileSync(files.tlsCert), servername: 'localhost' };
    const client = await connectPg(address, { password, ssl, enableChannelBinding: true });
    const { rows } = await client.query('SELECT current_user() AS name, ssl FROM pg_stat_ssl');
    expect(rows).toEqual([{ name: 'ada', ssl: true }]);
  },
);

test('with a certificate, a client without TLS is refused, and a failed handshake harms nobody', async () => {
  const address = await listen(writeCertificate(scratchFolder()));
  await expect(connectWire(address)).rejects.toThrow('TLS_REQUIRED');
  await expect(connectWire(address, {}, { tls: { isRequired: true } })).rejects.toThrow('self-signed');
  const client = await connectWire(address, {}, { tls: { isRequired: true, rejectUnauthorized: false } });
  expect((await client.query('SELECT id FROM range(200000)')).rows).toHaveLength(200_000);
});

test('an unknown user looks like a wrong password, also after a restart', async () => {
  const users = await usersFile();
  const [address, restarted] = [await listen({ users }), await listen({ users })];
  const refusal = { code: '28P01', message: '[LOGIN_FAILED] The user name or the password is wrong.' };
  await expect(connectPg(address, { password: 'wrong' })).rejects.toMatchObject(refusal);
  await expect(connectPg(address, { user: 'nobody', password: PASSWORD })).rejects.toMatchObject(refusal);
  const challenges = await Promise.all(['ada', 'nobody', 'anybody'].map((user) => challengeFor(user, address)));
  expect(new Set(challenges).size).toBe(3);
  for (const challenge of challenges) expect(challenge).toMatch(/^,s=.{24},i=4096$/);
  expect(await challengeFor('nobody', restarted)).toBe(challenges[1]);
});

test('a query in place of the password is not run', async () => {
  const client = await WireClient.open(await listen({ adminPassword: PASSWORD }));
  client.send(serialize.startup({ user: 'admin' }), serialize.query('SELECT 1'));
  await expect(client.readUntil('authenticationOk', 'dataRow')).rejects.toThrow('PROTOCOL_VIOLATION');
});

test('changes to the users take effect at once, and end the connections that they concern', async () => {
  const users = join(scratchFolder(), 'users.json');
  const address = await listen({ users, trust: true });
  const expectEnd = (client: WireClient): Promise<void> =>
    expect(client.readUntil('noData')).rejects.toThrow('SESSION_TERMINATED');
  const trusted = await connectWire(address);
  await putUsers(users, { ada: 'writer', bystander: 'reader' });
  await expect(connectWire(address)).rejects.toThrow('asks for a password');
  const [writer, bystander] = [await logInAs('ada', address), await logInAs('bystander', address)];
  await putUsers(users, { ada: 'reader' });
  const reader = await logInAs('ada', address);
  await expect(reader.query('CREATE DATABASE d')).rejects.toThrow('is a reader');
  await changeUsers(users, (accounts) => accounts.delete('ada'));
  await expect(logInAs('ada', address)).rejects.toThrow('LOGIN_FAILED');
  await Promise.all([trusted, writer, reader].map(expectEnd));
  expect((await bystander.query('SELECT 1')).rows).toEqual([['1']]);
});

test('a users file that is damaged or lost lets nobody in, until it is back', async () => {
  const users = await usersFile();
  const address = await listen({ users });
  writeFileSync(users, '{');
  await expect(logInAs('ada', address)).rejects.toThrow('LOGIN_FAILED');
  await expect(listen({ users, trust: true })).rejects.toThrow('it is damaged');
  rmSync(users);
  await expect(logInAs('ada', address)).rejects.toThrow('LOGIN_FAILED');
  await putUsers(users, { ada: 'reader' });
  await logInAs('ada', address);
});

test('an address beyond loopback needs users or trust', async () => {
  const warehouse = scratchFolder();
  for (const host of ['0.0.0.0', '::', '', '127.example']) {
    await expect(openGate(host, {}, warehouse)).rejects.toThrow('There are no users');
  }
  for (const host of ['127.0.0.1', 'localhost', '::1']) await openGate(host, {}, warehouse);
  for (const options of [{ trust: true }, { adminPassword: 'x' }, { users: await usersFile() }]) {
    await openGate('0.0.0.0', options, warehouse);
  }
});

test.for([
  [{ users: 'mistyped.json' }, 'There are no users in mistyped.json'],
  [{ adminPassword: '' }, 'is empty'],
  [{ tlsCert: 'server.crt' }, 'needs both'],
  [{ tlsCert: 'absent.crt', tlsKey: 'absent.key' }, 'Cannot use absent.crt'],
] as const)('the server does not start with %o', async ([options, message]) => {
  await expect(openGate('127.0.0.1', options, scratchFolder())).rejects.toThrow(message);
});

test('a connection past the limit is refused, until another closes', async () => {
  const address = await listen({ maxConnections: 1 });
  const first = await connectWire(address);
  await expect(connectWire(address)).rejects.toThrow(/TOO_MANY_CONNECTIONS.* 1 connections/);
  first.close();
  await expect.poll(() => connectWire(address).then(Boolean, String), { timeout: 30_000 }).toBe(true);
});
