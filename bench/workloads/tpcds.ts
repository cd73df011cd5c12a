import { tpcData } from '../../conformance/support/tpc-data.ts';
import { againstDuckDb } from '../against-duckdb.ts';
import { tpcQueries } from '../data/tpc-queries.ts';
import { raceFigures } from '../figures.ts';
import { type Outcome, runRace } from '../race.ts';
import type { Trial, Workload } from '../workload.ts';

export const tpcdsCached: Workload = {
  name: 'tpcds-cached',
  measure: async (trial) => raceFigures('TPC-DS, cached', await raceTpcds(trial, true), 1.5),
};

export const tpcdsParquet: Workload = {
  name: 'tpcds-parquet',
  measure: async (trial) => raceFigures('TPC-DS over Parquet', await raceTpcds(trial, false), 2),
};

async function raceTpcds(trial: Trial, isCached: boolean): Promise<Outcome> {
  const engines = await againstDuckDb(trial, { folder: tpcData(process.cwd(), 'tpcds'), isCached });
  return runRace(trial, { ...engines, queries: tpcQueries('tpcds') });
}
