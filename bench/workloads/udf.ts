import { startFiresteel } from '../engines/firesteel.ts';
import { type Query, runRace } from '../race.ts';
import type { Workload } from '../workload.ts';

/** In memory, so that no decoding hides the cost of a call. */
const NUMBERS = `CACHE TABLE numbers AS
  SELECT CAST(id % 100003 AS INT) AS n, id / 7 AS x, id / 13 AS y FROM range(20000000)`;

const QUERIES: readonly Query[] = [
  { name: 'INT', sql: 'SELECT sum(scaled(n)) FROM numbers', rivalSql: 'SELECT sum(2 * n + 1) FROM numbers' },
  {
    name: 'DOUBLE',
    sql: 'SELECT sum(blended(x, y)) FROM numbers',
    rivalSql: 'SELECT sum(0.25D * x + 0.75D * y) FROM numbers',
  },
];

export const udf: Workload = {
  name: 'udf',
  async measure(trial) {
    const firesteel = await startFiresteel(trial, { flags: ['--udf', 'bench/workloads/udf-module.js'] });
    await firesteel.run(NUMBERS);
    const builtIn = { ...firesteel, name: 'the built-in expression' };
    const race = { ours: firesteel, rival: builtIn, queries: QUERIES, runs: 7 };
    const { queryNames, ours, rival } = await runRace(trial, race);
    return queryNames.map((type, index) => ({
      title: `A --udf function on ${type}`,
      unit: 'ms',
      ours: ours.best[index],
      rival: rival.name,
      theirs: rival.best[index],
      target: 2,
    }));
  },
};
