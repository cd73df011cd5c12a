import { tpcData } from '../../conformance/support/tpc-data.ts';
import { againstDuckDb } from '../against-duckdb.ts';
import { tpcQueries } from '../data/tpc-queries.ts';
import { startSail } from '../engines/peers.ts';
import { peakMemory } from '../engines/processes.ts';
import { raceFigures, totalFigure } from '../figures.ts';
import { runRace, type Times } from '../race.ts';
import type { Figure, Trial, Workload } from '../workload.ts';

export const tpchCached: Workload = {
  name: 'tpch-cached',
  async measure(trial) {
    const engines = await againstDuckDb(trial, { folder: tpcData(process.cwd(), 'tpch'), isCached: true });
    return raceFigures('TPC-H, cached', await runRace(trial, { ...engines, queries: tpcQueries('tpch') }), 1);
  },
};

export const tpchParquet: Workload = {
  name: 'tpch-parquet',
  measure: async (trial) => (await overParquet(trial, 1)).figures,
};

export const tpchScaleTen: Workload = {
  name: 'tpch-10',
  async measure(trial) {
    const engines = await againstDuckDb(trial, { folder: tpcData(process.cwd(), 'tpch') });
    const small = await runRace(trial, { ...engines, queries: tpcQueries('tpch'), isSilent: true });
    const { figures, ours } = await overParquet(trial, 10, 1);
    const scaleOne = { ...small.ours, name: 'Firesteel at scale 1' };
    return [...figures, totalFigure('TPC-H over Parquet: ten times the data', ours, scaleOne, 12)];
  },
};

async function overParquet(trial: Trial, scale: number, runs?: number): Promise<{ figures: Figure[]; ours: Times }> {
  const title = `TPC-H over Parquet, scale ${scale}`;
  const folder = tpcData(process.cwd(), 'tpch', scale);
  const queries = tpcQueries('tpch').map((query) => (scale === 1 ? query : { ...query, expected: undefined }));
  const engines = await againstDuckDb(trial, { folder });
  const sail = await startSail(trial, { folder });
  const outcome = await runRace(trial, { ...engines, others: [sail], queries, runs });
  const memory = { ours: peakMemory(engines.ours.pid), rival: sail.name, theirs: peakMemory(sail.pid) };
  const figures: Figure[] = [
    ...raceFigures(title, outcome, 1.5),
    totalFigure(title, outcome.ours, outcome.others[0], 1),
    { title: `${title}: peak memory`, unit: 'MB', ...memory, target: 1 },
  ];
  return { figures, ours: outcome.ours };
}
