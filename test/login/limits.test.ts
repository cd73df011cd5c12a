import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { serialize } from 'pg-protocol';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openGate } from '../../src/login/gate.ts';
import { WireClient } from '../../src/wire/client.ts';
import { Entrance } from '../../src/wire/entrance.ts';
import { LOGIN_TIMEOUT_MS, MAX_ARRIVALS } from '../../src/wire/limits.ts';
import { PreparedStatements } from '../../src/wire/statements/prepared-statements.ts';
import { scratchFolder, useServer } from '../support/built.ts';
import { connectWire, exchange } from '../support/clients.ts';

const server = useServer({ threads: 1 });

test('a client that does not finish its login in time is told so, and a silent one is dropped', async () => {
  const entrance = new Entrance(await openGate('127.0.0.1', { adminPassword: 'x' }, scratchFolder()), () => {});
  const listener = createServer((socket) => entrance.admit(socket)).listen(0, '127.0.0.1');
  await once(listener, 'listening');
  onTestFinished(() => void listener.close());
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const address = { host: '127.0.0.1', port: (listener.address() as AddressInfo).port };
  const [silent, slow] = [await WireClient.open(address), await WireClient.open(address)];
  slow.send(serialize.startup({ user: 'admin' }));
  await slow.readUntil('authenticationSASL');
  vi.advanceTimersByTime(LOGIN_TIMEOUT_MS);
  await expect(slow.readUntil('authenticationOk')).rejects.toThrow('[LOGIN_TIMED_OUT] A client has 30 seconds');
  await expect(silent.readUntil('authenticationSASL')).rejects.toThrow('closed the connection');
});

test('silent sockets do not keep a client out: the oldest makes room', async () => {
  const silent: WireClient[] = [];
  onTestFinished(() => {
    for (const { socket } of silent) socket.destroy();
  });
  while (silent.length < MAX_ARRIVALS) silent.push(await WireClient.open(server.address));
  await connectWire(server.address);
  await expect(silent[0].readUntil('authenticationOk')).rejects.toThrow('closed the connection');
  silent[1].send(serialize.startup({ user: 'ada' }));
  await silent[1].readUntil('authenticationOk');
});

test('a connection has a limit of portals, and of cursors', async () => {
  const client = await connectWire(server.address);
  const names = Array.from({ length: 1001 }, (_, index) => `n${index}`);
  const binds = names.map((portal) => serialize.bind({ portal }));
  const replies = await exchange(client, serialize.parse({ text: 'SELECT 1' }), ...binds, serialize.sync());
  expect(replies.filter(({ name }) => name === 'bindComplete')).toHaveLength(1000);
  expect(String(replies.at(-2))).toContain('at most 1000 portals');
  const declarations = names.map((name) => `DECLARE ${name} CURSOR WITH HOLD FOR SELECT 1`);
  await expect(client.query(declarations.join(';'))).rejects.toThrow('at most 1000 cursors');
  expect((await client.query('FETCH n999')).rows).toEqual([['1']]);
});

test('at the limit of prepared statements, only the unnamed one is left', () => {
  const prepared = new PreparedStatements();
  for (let index = 0; index < 10_000; index++) {
    prepared.checkUnused(`s${index}`);
    prepared.set(`s${index}`, { sql: '', slots: [] });
  }
  expect(() => prepared.checkUnused('another')).toThrow('at most 10000 prepared statements');
  expect(() => prepared.checkUnused('')).not.toThrow();
});
