import { startFiresteel } from '../engines/firesteel.ts';
import { startDuckDb } from '../engines/peers.ts';
import { median } from '../figures.ts';
import { type Query, runRace } from '../race.ts';
import type { Workload } from '../workload.ts';

const QUERY_COUNT = 1000;

export const smallQuery: Workload = {
  name: 'small-query',
  async measure(trial) {
    const engines = { ours: await startFiresteel(trial), rival: await startDuckDb(trial) };
    const queries = Array.from({ length: QUERY_COUNT }, (_, index) => groupThreeRows(index));
    const { ours, rival } = await runRace(trial, { ...engines, queries, runs: 1, isSilent: true });
    const times = { ours: median(ours.first), rival: rival.name, theirs: median(rival.first) };
    return [{ title: 'A GROUP BY of three rows', unit: 'ms', ...times, target: 1 }];
  },
};

/** The shape repeats, but no text does. */
function groupThreeRows(value: number): Query {
  const sql = `SELECT k, sum(v) FROM (VALUES ('a', 1), ('b', 2), ('a', ${value})) t(k, v) GROUP BY k`;
  return { name: `${value}`, sql };
}
