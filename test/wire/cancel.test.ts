import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { serialize } from 'pg-protocol';
import type { BackendKeyDataMessage } from 'pg-protocol/dist/messages.js';
import { expect, onTestFinished, test } from 'vitest';
import { WireClient } from '../../src/wire/client.ts';
import { scratchFolder, useServer } from '../support/built.ts';
import { connectWire, ENDLESS_QUERY, exchange } from '../support/clients.ts';

const server = useServer();

/** Registers `name(id)`, which returns its argument, and gives roughly the number of rows that it has seen. */
async function countingFunction(name: string): Promise<() => number> {
  const module = join(scratchFolder(), 'counting.mjs');
  const source = `const channel = new BroadcastChannel('${name}'); channel.unref();
    const fn = (id) => { if (id % 1000n === 0n) channel.postMessage(1000); return id; };
    export const ${name} = { args: ['BIGINT'], returns: 'BIGINT', fn };`;
  writeFileSync(module, source);
  await server.firesteel.registerUdf(name, { module: pathToFileURL(module) });
  const channel = new BroadcastChannel(name);
  onTestFinished(() => channel.close());
  let rows = 0;
  channel.onmessage = ({ data }) => {
    rows += data;
  };
  return () => rows;
}

/** Waits until the count has started and then stands still. */
async function untilStill(count: () => number): Promise<number> {
  let before: number;
  do {
    before = count();
    await sleep(400);
  } while (count() === 0 || count() !== before);
  return before;
}

async function sendCancel(processId: number, secret: number): Promise<void> {
  const { socket } = await WireClient.open(server.address);
  socket.write(serialize.cancel(processId, secret));
  await once(socket, 'close');
}

test('a cancel request with the right key ends the query, and only that', async () => {
  const rowsSeen = await countingFunction('watched');
  const client = await WireClient.open(server.address);
  const greeting = await exchange(client, serialize.startup({ user: 'ada' }));
  const { processID, secretKey } = greeting.find(({ name }) => name === 'backendKeyData') as BackendKeyDataMessage;
  const outcome = client.query('SELECT max(watched(id)) FROM range(1000000000000000)').catch((error) => error);
  await expect.poll(rowsSeen, { timeout: 30_000 }).toBeGreaterThan(0);

  await sendCancel(processID, secretKey ^ 1);
  expect(await Promise.race([outcome, sleep(300, 'running')])).toBe('running');
  await sendCancel(processID, secretKey);
  expect(await outcome).toMatchObject({ code: '57014' });

  await sendCancel(processID, secretKey);
  expect((await client.query('SELECT 1')).rows).toEqual([['1']]);
  client.close();
});

test('other connections are served while a query uses every worker', async () => {
  const busy = await connectWire(server.address);
  busy.send(serialize.query(ENDLESS_QUERY));
  await sleep(200);
  expect((await (await connectWire(server.address)).query('SELECT 1')).rows).toEqual([['1']]);
});

test('a dropped connection stops its query', async () => {
  const rowsSeen = await countingFunction('abandoned');
  const client = await connectWire(server.address);
  client.send(serialize.query('SELECT max(abandoned(id)) FROM range(1000000000000000)'));
  await expect.poll(rowsSeen, { timeout: 30_000 }).toBeGreaterThan(0);
  client.socket.destroy();
  expect(await untilStill(rowsSeen)).toBeGreaterThan(0);
});

test('rows are computed only as fast as the client reads them', async () => {
  const rowsSeen = await countingFunction('paced');
  const client = await connectWire(server.address);
  client.socket.pause();
  client.send(serialize.query(`SELECT paced(id), '${'x'.repeat(200)}' FROM range(1000000000000000)`));
  const whilePaused = await untilStill(rowsSeen);
  expect(whilePaused).toBeLessThan(2_000_000);
  client.socket.removeAllListeners('data').resume();
  await expect.poll(rowsSeen, { timeout: 30_000 }).toBeGreaterThan(whilePaused);
});

test('statement_timeout ends a query, and the connection goes on', async () => {
  const client = await connectWire(server.address);
  await expect(client.query("SET statement_timeout = 'soon'")).rejects.toThrow(/INVALID_CONF_VALUE/);
  await client.query("SET statement_timeout = '0.5s'");
  await expect(client.query(ENDLESS_QUERY)).rejects.toMatchObject({ code: '57014' });
  expect((await client.query('RESET statement_timeout; SELECT 1')).rows).toEqual([['1']]);
});
