import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serialize } from 'pg-protocol';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/built.ts';
import { connectWire, ENDLESS_QUERY, exchange, rowsOf } from '../support/clients.ts';
import { CLI, run, serve } from '../support/processes.ts';

async function untilRunning(server: { port: number }): Promise<void> {
  const watcher = await connectWire(server);
  const running = async (): Promise<unknown[]> =>
    (await watcher.query(`SELECT pid FROM pg_stat_activity WHERE query = '${ENDLESS_QUERY}'`)).rows;
  await expect.poll(running, { timeout: 30_000 }).toHaveLength(1);
}

test('with no arguments it serves the samples, and answers /health', async () => {
  const server = await serve(CLI);
  const client = await connectWire(server);
  expect((await client.query('SELECT count(*) FROM stations')).rows).toEqual([['8']]);
  expect(await (await fetch(`${server.consoleUrl}/health`)).json()).toEqual({ status: 'ok' });
});

test('a new file in a served folder is a table at once', async () => {
  const folder = scratchFolder();
  const client = await connectWire(await serve([...CLI, folder]));
  await expect(client.query('SELECT * FROM cities')).rejects.toThrow(/TABLE_OR_VIEW_NOT_FOUND/);
  writeFileSync(join(folder, 'cities.csv'), 'name,people\nOslo,700000\n');
  expect((await client.query('SELECT name, people + 1 FROM cities')).rows).toEqual([['Oslo', '700001']]);
});

test.for(['SIGINT', 'SIGTERM'] as const)('%s stops it cleanly, and tells a client why', async (signal) => {
  const server = await serve([...CLI, 'serve', '--log-level', 'error']);
  const client = await connectWire(server);
  const outcome = client.query(ENDLESS_QUERY).catch((error) => error.message);
  await untilRunning(server);
  expect(await server.stop(signal)).toMatchObject({ status: 0, stderr: '' });
  expect(await outcome).toContain('SERVER_SHUTDOWN');
});

test('SIGTERM lets a running statement finish, and closes idle connections at once', async () => {
  const server = await serve(CLI);
  const [idle, busy] = [await connectWire(server), await connectWire(server)];
  await busy.query('CREATE TABLE loaded (n INT)');
  busy.send(serialize.query('COPY loaded FROM STDIN; SELECT sum(n) FROM loaded'));
  await busy.readUntil('copyInResponse');

  const stopped = server.stop();
  await once(idle.socket, 'close');
  await expect(connectWire(server)).rejects.toThrow();
  const replies = await exchange(busy, serialize.copyData(Buffer.from('1\n2\n')), serialize.copyDone());
  expect(rowsOf(replies)).toEqual([['3']]);
  expect(await stopped).toMatchObject({ status: 0, stderr: '' });
});

test('a second signal does not wait', async () => {
  const server = await serve(CLI);
  const [idle, busy] = [await connectWire(server), await connectWire(server)];
  busy.send(serialize.query(ENDLESS_QUERY));
  await untilRunning(server);
  void server.stop();
  await once(idle.socket, 'close');
  expect(await server.stop()).toMatchObject({ status: null });
});

test.for([
  ['--port', '--ui-port'],
  ['--ui-port', '--port'],
])('a taken %s says what to do', async ([taken, free]) => {
  const { port } = await serve(CLI);
  const { status, stderr } = await run([...CLI, taken, `${port}`, free, '0']);
  expect(status).toBe(1);
  expect(stderr).toMatch(new RegExp(`^Error: Port ${port} is taken.* ${taken} .*\n$`));
});

test.for([
  [['no-such-folder'], /no-such-folder does not exist/],
  [['--memory', 'lots'], /like 512m or 4g/],
  [['--threads', '0'], /1 or more/],
  [['--port', '99999'], /0 to 65535/],
  [['--conf', 'novalue'], /name=value/],
  [['--conf', 'spark.sql.ansi.enabled=perhaps'], /perhaps/],
  [['--properties-file', 'absent.conf'], /absent.conf does not exist/],
  [['--udf', 'absent.js'], /absent.js cannot be loaded/],
] as const)('%s is refused with a reason', async ([args, reason]) => {
  const { status, stderr } = await run([...CLI, '--port', '0', '--ui-port', '0', ...args]);
  expect(stderr).toMatch(reason);
  expect(status).toBe(1);
});
