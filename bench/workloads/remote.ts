import { once } from 'node:events';
import pg from 'pg';
import { startSparkConnect, tableDefinitions } from '../../conformance/support/spark-connect.ts';
import { tpcData } from '../../conformance/support/tpc-data.ts';
import { tpcQueries } from '../data/tpc-queries.ts';
import { runAll } from '../engines/engine.ts';
import { type Firesteel, startFiresteel } from '../engines/firesteel.ts';
import { startPySparkClient } from '../engines/peers.ts';
import { peakMemory } from '../engines/processes.ts';
import { totalFigure } from '../figures.ts';
import { runRace } from '../race.ts';
import type { Figure, Workload } from '../workload.ts';

/** `--remote` against PySpark's client, on one Spark server. */
export const remote: Workload = {
  name: 'remote',
  async measure(trial) {
    const { url } = trial.own(await startSparkConnect(process.cwd()));
    const ours = await startFiresteel(trial, { flags: ['--remote', url] });
    const streaming = await streamingMemory(ours);
    await runAll(ours, tableDefinitions(tpcData(process.cwd(), 'tpch')));
    const rival = await startPySparkClient(trial, url);
    const queries = tpcQueries('tpch').map((query) => ({ ...query, rivalSql: undefined }));
    const outcome = await runRace(trial, { ours, rival, queries });
    return [totalFigure('TPC-H on a cluster', outcome.ours, outcome.rival, 1.1), streaming];
  },
};

/** Memory is bounded if ten times the rows need little more of it. */
async function streamingMemory(server: Firesteel): Promise<Figure> {
  const theirs = await peakAfterStreaming(server, 1_000_000);
  const ours = await peakAfterStreaming(server, 10_000_000);
  return { title: '10M rows from a cluster: peak memory', unit: 'MB', ours, rival: '1M rows', theirs, target: 1.5 };
}

async function peakAfterStreaming({ port, pid }: Firesteel, rowCount: number): Promise<number> {
  const client = new pg.Client({ host: '127.0.0.1', port, user: 'bench', database: 'spark' });
  await client.connect();
  let received = 0;
  // With a listener for rows, the driver keeps none of them.
  const query = client.query(new pg.Query(`SELECT id, string(id) FROM range(0, ${rowCount}, 1, 100)`));
  await once(
    query.on('row', () => received++),
    'end',
  );
  await client.end();
  if (received !== rowCount) throw new Error(`${received} of ${rowCount} rows arrived.`);
  return peakMemory(pid);
}
