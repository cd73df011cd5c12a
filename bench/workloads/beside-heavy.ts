import { setTimeout as sleep } from 'node:timers/promises';
import { WireClient } from '../../src/wire/client.ts';
import { startFiresteel } from '../engines/firesteel.ts';
import type { Figure, Trial, Workload } from '../workload.ts';

const CONNECTIONS = 50;
const QUERIES_EACH = 30;
const INTERVAL_MS = 250;
const WARM_UP_ROUNDS = 30;
const ALLOWED_MS = 100;

const HEAVY_QUERIES: Readonly<Record<string, string>> = {
  join: 'SELECT count(*) FROM range(8000000) a JOIN range(8000000) b ON a.id * 1000003 = b.id * 1000003',
  'GROUP BY': 'SELECT count(*) FROM (SELECT hash(id) AS k, count(*) FROM range(8000000) GROUP BY k)',
  sort: 'SELECT max(place) FROM (SELECT row_number() OVER (ORDER BY hash(id)) AS place FROM range(5000000))',
};

export const besideHeavy: Workload = {
  name: 'beside-heavy',
  async measure(trial) {
    const { port } = await startFiresteel(trial);
    const [heavy, ...light] = await Promise.all(Array.from({ length: CONNECTIONS + 1 }, () => connect(port, trial)));
    for (let round = 0; round < WARM_UP_ROUNDS; round++) await Promise.all(light.map(askSmall));
    const figures: Figure[] = [];
    for (const [name, sql] of Object.entries(HEAVY_QUERIES)) {
      const times = await whileRepeating(heavy, sql, () => Promise.all(light.map(keepAsking)));
      const title = `Small queries from ${CONNECTIONS} connections beside a heavy ${name}: 99th percentile`;
      const ours = percentile(times.flat(), 0.99);
      figures.push({ title, unit: 'ms', ours, rival: 'the limit', theirs: ALLOWED_MS, target: 1 });
    }
    return figures;
  },
};

async function connect(port: number, trial: Trial): Promise<WireClient> {
  const client = await WireClient.connect({ host: '127.0.0.1', port }, { user: 'bench', database: 'spark' });
  trial.own({ stop: async () => client.close() });
  return client;
}

async function whileRepeating<T>(client: WireClient, sql: string, work: () => Promise<T>): Promise<T> {
  let isWanted = true;
  async function repeat(): Promise<void> {
    while (isWanted) await client.query(sql);
  }
  const [result] = await Promise.all([
    work().finally(() => {
      isWanted = false;
    }),
    repeat(),
  ]);
  return result;
}

/** Each time counts from when the query was due, so that a stall shows in all the queries that it held up. */
async function keepAsking(client: WireClient, index: number): Promise<number[]> {
  const start = performance.now() + (INTERVAL_MS * index) / CONNECTIONS;
  const times: number[] = [];
  for (let round = 0; round < QUERIES_EACH; round++) {
    const due = start + round * INTERVAL_MS;
    if (due > performance.now()) await sleep(Math.ceil(due - performance.now()));
    await askSmall(client, round * CONNECTIONS + index);
    times.push(performance.now() - due);
  }
  return times;
}

async function askSmall(client: WireClient, value: number): Promise<void> {
  const { rows } = await client.query(`SELECT count(*) + ${value} FROM range(1000) WHERE id % 4 = 1`);
  if (rows[0][0] !== `${250 + value}`) throw new Error(`A small query gave ${rows[0][0]}, not ${250 + value}.`);
}

function percentile(values: readonly number[], share: number): number {
  return values.toSorted((left, right) => left - right)[Math.ceil(values.length * share) - 1];
}
