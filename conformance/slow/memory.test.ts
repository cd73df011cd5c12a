import { expect, onTestFinished, test } from 'vitest';
import { checkAnswer } from '../../bench/check-answer.ts';
import { tpcQueries } from '../../bench/data/tpc-queries.ts';
import { startFiresteel } from '../../bench/engines/firesteel.ts';
import { startDuckDb } from '../../bench/engines/peers.ts';
import { peakMemory } from '../../bench/engines/processes.ts';
import type { Trial } from '../../bench/workload.ts';
import { ROOT } from '../../test/support/built.ts';
import { requireSuites } from '../support/suites.ts';
import { tpcData } from '../support/tpc-data.ts';

const RUNTIME_MEGABYTES = 300;
const SMALL_BUDGET_MEGABYTES = 100;

const trial: Trial = {
  threads: 2,
  runs: 1,
  queryNames: [],
  own(running) {
    onTestFinished(() => running.stop());
    return running;
  },
};

/** A row takes over 130 bytes, so these are over five times the budget. The keys are the ids in another order. */
const ROW_COUNT = 4_000_000;
const ROWS = `(SELECT id, id * 7919 % ${ROW_COUNT} AS k, lpad(CAST(id AS STRING), 120, 'x') AS s FROM range(${ROW_COUNT}))`;
const ID_SUM = (ROW_COUNT * (ROW_COUNT - 1)) / 2;

/** Each gives the number of rows that came out right, and the sum of their ids. */
const LARGE_STATES = {
  'a sort': `SELECT count_if(place = k + 1 AND endswith(s, CAST(id AS STRING))), sum(id)
    FROM (SELECT *, row_number() OVER (ORDER BY k) AS place FROM ${ROWS})`,
  'a join': `SELECT count_if(endswith(a.s, CAST(a.id AS STRING)) AND endswith(b.s, CAST(a.k AS STRING))), sum(b.id)
    FROM ${ROWS} a JOIN ${ROWS} b ON a.k = b.id`,
  'a GROUP BY': `SELECT count_if(n = 1 AND endswith(s, CAST(id AS STRING))), sum(id)
    FROM (SELECT s, count(*) AS n, min(id) AS id FROM ${ROWS} GROUP BY s)`,
  collect_list: `SELECT sum(size(filter(texts, s -> length(s) = 120))), sum(ids)
    FROM (SELECT collect_list(s) AS texts, sum(id) AS ids FROM ${ROWS} GROUP BY k % 100000)`,
};

test.for(Object.entries(LARGE_STATES))('%s of five times the budget stays within it', async ([, sql], context) => {
  context.skip(process.platform !== 'linux', 'resident memory is read from /proc');
  const firesteel = await startFiresteel(trial, { flags: ['--memory', `${SMALL_BUDGET_MEGABYTES}m`] });
  expect((await firesteel.run(sql)).rows).toEqual([[`${ROW_COUNT}`, `${ID_SUM}`]]);
  await context.annotate(`The peak was ${Math.round(peakMemory(firesteel.pid))} MB.`);
  expect(peakMemory(firesteel.pid)).toBeLessThan(SMALL_BUDGET_MEGABYTES + RUNTIME_MEGABYTES);
});

test("TPC-H at scale 10 gives DuckDB's answers under --memory 1g", async (context) => {
  requireSuites(context);
  context.skip(process.platform !== 'linux', 'resident memory is read from /proc');
  const folder = tpcData(ROOT, 'tpch', 10);
  const firesteel = await startFiresteel(trial, {
    folder,
    flags: ['--memory', '1g', '--conf', 'firesteel.cache.auto=true'],
  });
  const duckDb = await startDuckDb(trial, { folder });
  for (const { name, sql, rivalSql = sql } of tpcQueries('tpch'))
    checkAnswer(name, (await duckDb.run(rivalSql)).rows, await firesteel.run(sql));
  await context.annotate(`The peak was ${Math.round(peakMemory(firesteel.pid))} MB.`);
  expect(peakMemory(firesteel.pid)).toBeLessThan(1.3 * 1024);
});
