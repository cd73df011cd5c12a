import { setTimeout as sleep } from 'node:timers/promises';
import { serialize } from 'pg-protocol';
import { expect } from 'vitest';
import type { WireClient } from '../../src/wire/client.ts';
import type { Random } from '../differential/random.ts';
import { type CancellableClient, connectCancellable } from '../support/cancellable-client.ts';
import { RUNAWAYS } from '../support/runaways.ts';

const FACT_ROWS = 200_000;
/** A ledger is emptied at this size, so that the data stays level too. */
const LEDGER_ROWS = 20_000;

export const SET_UP = [
  `CREATE TABLE facts AS SELECT id, concat('n', id) AS name FROM range(${FACT_ROWS})`,
  'CREATE TABLE cached_facts AS SELECT * FROM facts',
  'CACHE TABLE cached_facts',
];

/** One simulated person. Their ledger is a table that only they write, which must hold the numbers below `written`. */
export interface Person extends CancellableClient {
  readonly port: number;
  readonly random: Random;
  readonly ledger: string;
  written: number;
}

type Action = (person: Person) => Promise<void>;

function sumBelow(count: number): number {
  return (count * (count - 1)) / 2;
}

async function expectRow(client: WireClient, sql: string, ...values: (number | string)[]): Promise<void> {
  expect((await client.query(sql)).rows, sql).toEqual([values.map(String)]);
}

function someFacts(random: Random): { count: number; from: string } {
  const count = random.between(1, FACT_ROWS);
  return { count, from: `(SELECT * FROM ${random.pick(['facts', 'cached_facts'])} WHERE id < ${count})` };
}

function someRunaway(random: Random): string {
  return random.pick(Object.values(RUNAWAYS));
}

async function small({ client, random }: Person): Promise<void> {
  const value = random.between(0, 1_000_000);
  await expectRow(client, `SELECT ${value} + 1, upper('n${value}')`, value + 1, `N${value}`);
}

async function group({ client, random }: Person): Promise<void> {
  const { count, from } = someFacts(random);
  const keys = random.between(1, 50_000);
  const groups = `SELECT concat('k', id % ${keys}), sum(id) AS total FROM ${from} GROUP BY 1`;
  await expectRow(client, `SELECT count(*), sum(total) FROM (${groups})`, Math.min(keys, count), sumBelow(count));
}

async function join({ client, random }: Person): Promise<void> {
  const { count, from } = someFacts(random);
  await expectRow(
    client,
    `SELECT count(*), sum(b.id) FROM ${from} a JOIN facts b USING (name)`,
    count,
    sumBelow(count),
  );
}

async function sort({ client, random }: Person): Promise<void> {
  const { count, from } = someFacts(random);
  const places = `SELECT id, row_number() OVER (ORDER BY id DESC) AS place FROM ${from}`;
  await expectRow(client, `SELECT count_if(id + place = ${count}) FROM (${places})`, count);
}

/** Keeps a query open on its worker while runaways come and go. */
async function fetchSlowly({ client, random }: Person): Promise<void> {
  await client.query('BEGIN; DECLARE slow CURSOR FOR SELECT id, name FROM facts');
  for (let next = 0; next < 30_000; next += 10_000) {
    await expectRow(client, 'MOVE 9999 IN slow; FETCH 1 FROM slow', next + 9999, `n${next + 9999}`);
    await sleep(random.between(0, 300));
  }
  await client.query('COMMIT');
}

function checkLedger({ client, ledger, written }: Person): Promise<void> {
  return expectRow(client, `SELECT count(*), coalesce(sum(n), 0) FROM ${ledger}`, written, sumBelow(written));
}

/** A cancel may come before or after the commit, and the answer must say which. */
async function insert(person: Person): Promise<void> {
  const { client, random, ledger, written } = person;
  const isFull = written > LEDGER_ROWS;
  const start = isFull ? 0 : written;
  const end = start + random.between(1, 3000);
  const sql = `INSERT ${isFull ? 'OVERWRITE' : 'INTO'} ${ledger} SELECT id FROM range(${start}, ${end})`;
  const outcome = client.query(sql).then(() => undefined, String);
  if (random.chance(0.4)) await sleep(random.between(0, 30)).then(person.cancel);
  const failure = await outcome;
  if (failure === undefined) person.written = end;
  else expect(failure).toContain('QUERY_CANCELED');
  await checkLedger(person);
}

async function copyIn(person: Person): Promise<void> {
  const { client, random, ledger, written } = person;
  const lines = random.several(1, 2000, (index) => `${written + index}\n`);
  const isGivenUp = random.chance(0.3);
  client.send(serialize.query(`COPY ${ledger} FROM STDIN`), serialize.copyData(Buffer.from(lines.join(''))));
  client.send(isGivenUp ? serialize.copyFail('given up') : serialize.copyDone());
  await client.readUntil('readyForQuery');
  if (!isGivenUp) person.written += lines.length;
  await checkLedger(person);
}

async function cancelRunaway({ client, cancel, random }: Person): Promise<void> {
  const outcome = client.query(someRunaway(random)).then(() => 'It finished.', String);
  await sleep(random.between(50, 400));
  // A cancel that overtakes its query is ignored.
  do await cancel();
  while ((await Promise.race([outcome, sleep(5000, undefined, { ref: false })])) === undefined);
  expect(await outcome).toContain('QUERY_CANCELED');
}

async function timeOut({ client, random }: Person): Promise<void> {
  await client.query(`SET statement_timeout = ${random.between(1, 300)}`);
  await expect(client.query(someRunaway(random))).rejects.toThrow('QUERY_CANCELED');
  // On a busy machine the limit can hit the RESET itself.
  for (let isReset = false; !isReset; )
    isReset = await client.query('RESET statement_timeout').then(Boolean, () => false);
}

/** The client leaves in the middle of a runaway, of rows that it never reads, or of a write that must come to nothing. */
async function dropConnection(person: Person): Promise<void> {
  const { port, random, ledger } = person;
  const { client } = await connectCancellable(port);
  const sql = random.pick([
    someRunaway(random),
    'SELECT id, repeat(name, 10) FROM facts, range(1000) r(copy)',
    `INSERT INTO ${ledger} SELECT id FROM range(1000000000000) WHERE id % 100 = 0`,
    `COPY ${ledger} FROM STDIN`,
  ]);
  client.socket.pause();
  client.send(serialize.query(sql), serialize.copyData(Buffer.from('7\n')));
  await sleep(random.between(0, 300));
  if (random.chance(0.5)) client.socket.resetAndDestroy();
  else client.socket.destroy();
  await checkLedger(person);
}

/** Each is listed as often as it should be chosen. */
export const ACTIONS: readonly Action[] = [
  ...[small, small, small, small, group, group, join, sort, fetchSlowly],
  ...[insert, insert, copyIn, cancelRunaway, timeOut, dropConnection],
];
