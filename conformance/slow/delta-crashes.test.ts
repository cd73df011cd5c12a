import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { startDeltaRs } from '../../bench/engines/peers.ts';
import { ask, type Killable, startServer, TEST_HOST } from '../delta/engines.ts';
import { python } from '../delta/model.ts';
import { PLACES, S3 } from '../delta/places.ts';
import { type Random, seededRandom } from '../support/crash-workload.ts';

const LIVES = 4;
const LONGEST_LIFE_MS = 1500;
const ROWS_PER_APPEND = 3;

interface Appender {
  start(): Promise<Killable>;
  append(id: number): string;
}

/** The appends that were sent, and those that were acknowledged. */
class Ledger {
  sent = 0;
  readonly acknowledged: number[] = [];

  /** Only a kill may end the appends. */
  async appendUntilKilled({ start, append }: Appender, random: Random): Promise<void> {
    const engine = await start();
    const appendOnce = async (): Promise<void> => {
      const id = ++this.sent;
      await engine.run(append(id));
      this.acknowledged.push(id);
    };
    await appendOnce();
    let isKilled = false;
    const killed = sleep(random() * LONGEST_LIFE_MS).then(() => {
      isKilled = true;
      return engine.kill();
    });
    while (!isKilled) await appendOnce().catch((thrown: unknown) => (isKilled ? undefined : Promise.reject(thrown)));
    await killed;
  }
}

function rowsOf(id: number): string {
  const parts = Array.from({ length: ROWS_PER_APPEND }, (_, part) => `(${part})`);
  return `SELECT CAST(${id} AS BIGINT) AS id, CAST(p AS BIGINT) AS part FROM (VALUES ${parts.join(', ')}) AS v(p)`;
}

async function startKillableDeltaRs(): Promise<Killable> {
  const peer = await startDeltaRs(TEST_HOST);
  return { ...peer, kill: async () => process.kill(peer.pid, 'SIGKILL') };
}

test.for([...PLACES, S3])('two servers and delta-rs append at once under kill -9 $name', async (place) => {
  const folder = await place.newFolder();
  const location = `${folder}/events`;
  const table = `delta.\`${location}\``;
  const observer = await startServer(folder);
  await observer.run(`CREATE TABLE ${table} (id BIGINT, part BIGINT) USING delta PARTITIONED BY (part)`);
  const server: Appender = { start: () => startServer(folder), append: (id) => `INSERT INTO ${table} ${rowsOf(id)}` };
  const deltaRs: Appender = {
    start: startKillableDeltaRs,
    append: (id) => `write(${python(location)}, arrow("${rowsOf(id)}"), mode="append", commit_properties=patient)`,
  };

  const ledger = new Ledger();
  const random = seededRandom(20_261_221);
  for (let life = 0; life < LIVES; life++) {
    await Promise.all([server, server, deltaRs].map((appender) => ledger.appendUntilKilled(appender, random)));
  }

  const select = 'SELECT id, count(*) FROM';
  const found = await ask(observer, `${select} ${table} GROUP BY id`);
  expect(found.filter((line) => !line.endsWith(`|${ROWS_PER_APPEND}`))).toEqual([]);
  expect(ledger.acknowledged.filter((id) => !found.includes(`${id}|${ROWS_PER_APPEND}`))).toEqual([]);
  expect(await ask(await startDeltaRs(TEST_HOST), `query("${select} t GROUP BY id", ${python(location)})`)).toEqual(
    found,
  );
  expect((await observer.run(`DESCRIBE HISTORY ${table}`)).rows).toHaveLength(found.length + 1);
  console.log(
    `${ledger.acknowledged.length} of ${ledger.sent} appends were acknowledged, and ${found.length} took effect.`,
  );
});
