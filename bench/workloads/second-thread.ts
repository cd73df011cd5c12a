import { tpcData } from '../../conformance/support/tpc-data.ts';
import { againstDuckDb } from '../against-duckdb.ts';
import { tpcQueries } from '../data/tpc-queries.ts';
import { totalFigure } from '../figures.ts';
import { runRace } from '../race.ts';
import type { Workload } from '../workload.ts';

export const secondThread: Workload = {
  name: 'second-thread',
  async measure(trial) {
    const folder = tpcData(process.cwd(), 'tpch');
    const two = await againstDuckDb({ ...trial, threads: 2 }, { folder });
    const one = await againstDuckDb({ ...trial, threads: 1 }, { folder });
    const others = [one.ours, one.rival].map((engine) => ({ ...engine, name: `${engine.name} on one thread` }));
    const outcome = await runRace(trial, { ...two, others, queries: tpcQueries('tpch') });
    const [oursOnOne, rivalOnOne] = outcome.others;
    const title = 'TPC-H over Parquet on one thread';
    return [
      totalFigure(title, oursOnOne, { ...outcome.ours, name: 'Firesteel on two' }),
      totalFigure(title, oursOnOne, rivalOnOne),
    ];
  },
};
