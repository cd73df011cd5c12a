import type { Engine } from './engines/engine.ts';
import { startFiresteel } from './engines/firesteel.ts';
import { startDuckDb } from './engines/peers.ts';
import type { Trial } from './workload.ts';

export interface Tables {
  readonly folder: string;
  readonly isCached?: boolean;
}

/** Starts us and DuckDB on the same folder of Parquet files. */
export async function againstDuckDb(trial: Trial, tables: Tables): Promise<{ ours: Engine; rival: Engine }> {
  return { ours: await startFiresteel(trial, tables), rival: await startDuckDb(trial, tables) };
}
