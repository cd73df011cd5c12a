import { once } from 'node:events';
import { expect, test } from 'vitest';
import { useServer } from '../support/built.ts';
import { connectPg, ENDLESS_QUERY } from '../support/clients.ts';
import { asking, connect } from './connect.ts';

const server = useServer();

test('pg_stat_activity shows what another connection does, and pg_cancel_backend stops it', async () => {
  const watcher = await connect(server.address);
  const worker = await connect(server.address, { user: 'grace', application_name: 'report' });
  const [pid] = await worker('SELECT pg_backend_pid()');
  const activity = (): Promise<string[]> =>
    watcher(`SELECT usename, application_name, state, query FROM pg_stat_activity WHERE pid = ${pid}`);
  await worker('BEGIN');
  expect(await activity()).toEqual(['grace|report|idle in transaction|BEGIN']);

  const outcome = worker(ENDLESS_QUERY).catch((error: unknown) => error);
  await expect.poll(activity, { timeout: 20_000 }).toEqual([`grace|report|active|${ENDLESS_QUERY}`]);
  expect(await watcher(`SELECT pg_cancel_backend(${pid}), pg_cancel_backend(-1)`)).toEqual(['t|f']);
  expect(await outcome).toMatchObject({ code: '57014' });
  expect(await worker('SELECT 1')).toEqual(['1']);
});

test('pg_terminate_backend closes only the connections that the query selects', async () => {
  const [watcher, bystander] = [await connect(server.address), await connect(server.address)];
  const victim = await connectPg(server.address, { database: 'firesteel' });
  victim.on('error', () => {});
  const [pid] = await asking(victim)('SELECT pg_backend_pid()');
  const failure = once(victim, 'error');
  expect(await watcher(`SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE pid = '${pid}'`)).toEqual(['t']);
  expect(await failure).toMatchObject([{ severity: 'FATAL', code: '57P01' }]);
  await expect.poll(() => watcher(`SELECT pid FROM pg_stat_activity WHERE pid = ${pid}`)).toEqual([]);
  expect(await bystander('SELECT 1')).toEqual(['1']);
});
