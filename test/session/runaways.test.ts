import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { serialize } from 'pg-protocol';
import { expect, onTestFinished, test } from 'vitest';
import { RUNAWAY_UDFS, RUNAWAYS } from '../../conformance/support/runaways.ts';
import type { Firesteel, Session } from '../../src/index.ts';
import { ROOT, scratchFolder, startBuilt } from '../support/built.ts';
import { connectWire, ENDLESS_QUERY, exchange, rowsOf } from '../support/clients.ts';

async function startEngine(threads: number, memory?: string): Promise<Firesteel> {
  const firesteel = await startBuilt({ threads, memory, warehouse: scratchFolder() });
  onTestFinished(() => firesteel.close());
  const module = new URL('runaway-udfs.js', import.meta.url);
  for (const name of ['thread_id', 'spin']) await firesteel.registerUdf(name, { module });
  await firesteel.registerUdf('forever', { module: join(ROOT, RUNAWAY_UDFS) });
  return firesteel;
}

function heardOn(name: string): Promise<number> {
  const channel = new BroadcastChannel(name);
  onTestFinished(() => channel.close());
  return new Promise((resolve) => {
    channel.onmessage = ({ data }) => resolve(data);
  });
}

/** Starts a query, in which `:name` is a channel, and waits for a thread to announce itself there. */
async function begin(session: Session, sql: string): Promise<{ thread: number; outcome: Promise<unknown> }> {
  const name = randomUUID();
  const heard = heardOn(name);
  const outcome = session.query(sql, { name }).catch((error: Error) => error.message);
  return { thread: await heard, outcome };
}

async function threadOf(session: Session): Promise<number> {
  return (await session.query<{ id: number }>('SELECT thread_id() AS id'))[0].id;
}

test.each([
  ...Object.entries(RUNAWAYS),
  ['a write', `CREATE TABLE written AS SELECT repeat('a', 60 + int(id)) RLIKE '(a+)+b' AS hit FROM range(2)`],
])('statement_timeout stops %s, and the worker keeps its open portal', async (_, sql) => {
  const address = await (await startEngine(1)).listen({ port: 0 });
  const reader = await connectWire(address, { database: 'spark' });
  await reader.query('BEGIN; DECLARE numbers CURSOR FOR SELECT id FROM range(1000000)');
  expect((await reader.query('FETCH 1 FROM numbers')).rows).toEqual([['0']]);

  const runaway = await connectWire(address, { database: 'spark', statement_timeout: '300' });
  await expect(runaway.query(sql)).rejects.toMatchObject({ code: '57014' });

  const rest = await exchange(reader, serialize.query('MOVE 999998 IN numbers; FETCH ALL FROM numbers'));
  expect(rowsOf(rest)).toEqual([['999999']]);
});

test.each([1, 2])('queries go round a worker that is stuck, with %i threads', async (threads) => {
  const firesteel = await startEngine(threads);
  const stuck = firesteel.session();
  const { thread, outcome } = await begin(stuck, 'SELECT spin(:name, id) FROM range(1)');
  const others = await Promise.all(Array.from({ length: 8 }, () => threadOf(firesteel.session())));
  expect(others).not.toContain(thread);

  stuck.cancel();
  expect(await outcome).toContain('QUERY_CANCELED');
});

test('a worker that cannot be interrupted is replaced, and its other queries start over', async () => {
  const firesteel = await startEngine(1);
  const [stuck, bystander] = [firesteel.session(), firesteel.session()];
  await bystander.query('CACHE TABLE kept AS SELECT id FROM range(100000)');
  // Loading a module is outside any interruptible section.
  const module = join(scratchFolder(), 'never-loads.mjs');
  const source = `import { isMainThread, threadId } from 'node:worker_threads';
    if (!isMainThread) { new BroadcastChannel('loading').postMessage(threadId); for (;;); }
    export const never = { args: [], returns: 'INT', fn: () => 1 };`;
  writeFileSync(module, source);
  await firesteel.registerUdf('never', { module: pathToFileURL(module) });

  const loading = heardOn('loading');
  const outcome = stuck.query('SELECT never()').catch((error: Error) => error.message);
  const lostThread = await loading;
  const total = bystander.query('SELECT sum(id) AS total FROM kept');
  stuck.cancel();
  expect(await outcome).toContain('QUERY_CANCELED');
  expect(await total).toEqual([{ total: 4_999_950_000n }]);

  const threadIds = (): number[] =>
    (process.report.getReport() as { workers: { header: { threadId: number } }[] }).workers.map(
      ({ header }) => header.threadId,
    );
  await expect.poll(threadIds, { timeout: 30_000 }).not.toContain(lostThread);
  expect(await bystander.query('SELECT count(*) AS n FROM kept')).toEqual([{ n: 100_000n }]);
});

test("a lost worker's memory is given back", async () => {
  const firesteel = await startEngine(1, '32m');
  await firesteel.registerUdf('crash', { args: ['BIGINT'], returns: 'BIGINT', fn: () => process.exit(1) });
  const session = firesteel.session();
  await session.query('CREATE TABLE numbers AS SELECT id, string(id) AS name FROM range(200000); CACHE TABLE numbers');
  const joined = 'FROM numbers a JOIN numbers b USING (name)';
  for (let loss = 0; loss < 4; loss++) {
    await expect(session.query(`SELECT max(crash(a.id + b.id)) ${joined}`)).rejects.toThrow('WORKER_LOST');
  }
  expect(await session.query(`SELECT sum(a.id + b.id) AS total ${joined}`)).toEqual([{ total: 39_999_800_000n }]);
});

test('statement_timeout holds in the API too', async () => {
  const session = (await startEngine(1)).session({ statement_timeout: '100' });
  await expect(session.query(ENDLESS_QUERY)).rejects.toThrow('QUERY_CANCELED');
});

test('a short query overtakes any number of long ones, which can be cancelled while they queue', async () => {
  const firesteel = await startEngine(1);
  const sessions = Array.from({ length: 12 }, () => firesteel.session());
  const outcomes = sessions.map((session) => session.query(ENDLESS_QUERY).catch((error: Error) => error.message));
  await sleep(1500);
  expect(await firesteel.session().query('SELECT count(*) AS n FROM range(100000)')).toEqual([{ n: 100_000n }]);
  for (const [index, session] of [...sessions.entries()].reverse()) {
    session.cancel();
    expect(await outcomes[index]).toContain('QUERY_CANCELED');
  }
});

test('500 connections can be open at once', async () => {
  const address = await (await startEngine(2)).listen({ port: 0 });
  const clients = await Promise.all(Array.from({ length: 500 }, () => connectWire(address)));
  const answers = await Promise.all(clients.map((client, index) => client.query(`SELECT ${index}`)));
  expect(answers.map(({ rows }) => rows)).toEqual(clients.map((_, index) => [[String(index)]]));
});
