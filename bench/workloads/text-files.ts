import { join } from 'node:path';
import { againstDuckDb } from '../against-duckdb.ts';
import { generatedData } from '../data/generate.ts';
import { SALES_COLUMNS, SALES_SCHEMA } from '../data/sales-columns.ts';
import { duckDbString } from '../engines/peers.ts';
import { raceFigures } from '../figures.ts';
import { type Query, runRace } from '../race.ts';
import type { Figure, Trial, Workload } from '../workload.ts';

const QUERIES: readonly Query[] = [
  {
    name: 'few-groups',
    sql: 'SELECT country, category, count(*), sum(quantity * price), avg(weight) FROM sales GROUP BY country, category',
  },
  {
    name: 'many-groups',
    sql: `SELECT customer_id, count(note), max(ordered_at), sum(price) AS spent FROM sales
      WHERE shipped_on >= DATE '2023-07-01' AND NOT is_gift
      GROUP BY customer_id ORDER BY spent DESC, customer_id LIMIT 100`,
  },
];

export const csv: Workload = {
  name: 'csv',
  measure: (trial) => scanAndGroup(trial, '1 GB of CSV', 'csv', 'sales_csv.csv'),
};

export const jsonLines: Workload = {
  name: 'json',
  measure: (trial) => scanAndGroup(trial, '1 GB of JSON Lines', 'json', 'sales_json.jsonl'),
};

/** Both engines are told the columns, since they infer them from samples of different sizes. */
async function scanAndGroup(trial: Trial, title: string, format: 'csv' | 'json', file: string): Promise<Figure[]> {
  const folder = generatedData('text-files');
  const { ours, rival } = await againstDuckDb(trial, { folder });
  const options = format === 'csv' ? `path '${file}', header true` : `path '${file}'`;
  await ours.run(`CREATE TEMP VIEW sales (${SALES_SCHEMA}) USING ${format} OPTIONS (${options})`);
  const columns = Object.entries(SALES_COLUMNS).map(([name, type]) => `${name}: '${type}'`);
  const path = duckDbString(join(folder, file));
  await rival.run(`CREATE VIEW sales AS FROM read_${format}(${path}, columns = {${columns.join(', ')}})`);
  return raceFigures(title, await runRace(trial, { ours, rival, queries: QUERIES, runs: 2 }), 2);
}
