import { againstDuckDb } from '../against-duckdb.ts';
import { generatedData } from '../data/generate.ts';
import { runAll } from '../engines/engine.ts';
import { raceFigures } from '../figures.ts';
import { runRace } from '../race.ts';
import type { Workload } from '../workload.ts';
import { EVENT_LOG_QUERIES } from './event-log-queries.ts';

/** Spark's names for DuckDB's own functions. A macro is expanded before planning, so it costs nothing. */
const DUCKDB_MACROS = [
  'CREATE MACRO regexp_like(text, pattern) AS regexp_matches(text, pattern)',
  'CREATE MACRO get_json_object(text, path) AS json_extract_string(text, path)',
  'CREATE MACRO unix_timestamp(moment) AS epoch(moment)',
  'CREATE MACRO percentile(value, share) AS quantile_cont(value, share)',
];

export const eventLog: Workload = {
  name: 'event-log',
  async measure(trial) {
    const engines = await againstDuckDb(trial, { folder: generatedData('event-log') });
    await runAll(engines.rival, DUCKDB_MACROS);
    const queries = Object.entries(EVENT_LOG_QUERIES).map(([name, sql]) => ({ name, sql }));
    return raceFigures('An event log over Parquet', await runRace(trial, { ...engines, queries }), 1.5);
  },
};
