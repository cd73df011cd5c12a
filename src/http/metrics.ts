import { OUTCOMES } from '../session/activity/query-record.ts';
import { DURATION_BOUNDS, type QueryTotals } from '../session/activity/query-totals.ts';
import type { Site } from './site.ts';

export const METRICS_TYPE = 'text/plain; version=0.0.4; charset=utf-8';

/** What follows the metric's name, and the value. */
type Sample = readonly [suffix: string, value: number];
type Metric = readonly [
  name: string,
  type: 'counter' | 'gauge' | 'histogram',
  help: string,
  samples: number | Sample[],
];

/** In Prometheus's text format. */
export function metricsText(site: Site): string {
  const lines = [...engineMetrics(site), ...processMetrics()].flatMap(([name, type, help, samples]) => [
    `# HELP ${name} ${help}`,
    `# TYPE ${name} ${type}`,
    ...(typeof samples === 'number'
      ? [`${name} ${samples}`]
      : samples.map(([suffix, value]) => `${name}${suffix} ${value}`)),
  ]);
  return `${lines.join('\n')}\n`;
}

function engineMetrics({ engine, queries }: Site): Metric[] {
  const { totals } = queries;
  const { sessions, workers, memoryInUseBytes } = engine.status();
  const outcomes = OUTCOMES.map((outcome): Sample => [`{outcome="${outcome}"}`, totals.byOutcome[outcome]]);
  return [
    ['firesteel_queries_total', 'counter', 'Queries that have ended.', outcomes],
    ['firesteel_query_duration_seconds', 'histogram', 'How long queries took.', durationSamples(totals)],
    ['firesteel_rows_total', 'counter', 'Rows that queries gave or wrote.', totals.rows],
    ['firesteel_queries_running', 'gauge', 'Queries that are running.', queries.countOf('running')],
    ['firesteel_queries_queued', 'gauge', 'Queries that wait their turn.', queries.countOf('queued')],
    ['firesteel_sessions', 'gauge', 'Open sessions.', sessions.length],
    ['firesteel_workers', 'gauge', 'Worker threads.', workers.length],
    ['firesteel_memory_used_bytes', 'gauge', 'Memory that queries and caches hold.', memoryInUseBytes],
    ['firesteel_memory_limit_bytes', 'gauge', 'The most that they may hold.', engine.options.memoryBytes],
  ];
}

function durationSamples({ byDuration, seconds }: QueryTotals): Sample[] {
  const buckets = DURATION_BOUNDS.map(
    (bound, index): Sample => [`_bucket{le="${Number.isFinite(bound) ? bound : '+Inf'}"}`, byDuration[index]],
  );
  return [...buckets, ['_sum', seconds], ['_count', byDuration[byDuration.length - 1]]];
}

function processMetrics(): Metric[] {
  const { user, system } = process.cpuUsage();
  return [
    ['process_cpu_seconds_total', 'counter', 'CPU time on all threads.', (user + system) / 1e6],
    ['process_resident_memory_bytes', 'gauge', 'Memory that the process has in RAM.', process.memoryUsage.rss()],
    ['process_start_time_seconds', 'gauge', 'When the process started, since 1970.', performance.timeOrigin / 1000],
  ];
}
