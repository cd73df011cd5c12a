import { againstDuckDb } from '../against-duckdb.ts';
import { generatedData } from '../data/generate.ts';
import { raceFigures } from '../figures.ts';
import { type Query, runRace } from '../race.ts';
import type { Workload } from '../workload.ts';

const QUERIES: readonly Query[] = [
  {
    name: 'transform',
    sql: 'SELECT count(*) FROM arrays WHERE array_contains(transform(xs, x -> x * 3 + 1), 301)',
    rivalSql: 'SELECT count(*) FROM arrays WHERE list_contains(list_transform(xs, lambda x: x * 3 + 1), 301)',
  },
  {
    name: 'filter',
    sql: 'SELECT sum(size(filter(xs, x -> x % 3 = 0))) FROM arrays',
    rivalSql: 'SELECT sum(len(list_filter(xs, lambda x: x % 3 = 0))) FROM arrays',
  },
  {
    name: 'exists',
    sql: 'SELECT count(*) FROM arrays WHERE exists(xs, x -> x > 990)',
    rivalSql: 'SELECT count(*) FROM arrays WHERE len(list_filter(xs, lambda x: x > 990)) > 0',
  },
  {
    name: 'reduce',
    sql: 'SELECT sum(reduce(xs, 0, (total, x) -> total + x * x)) FROM arrays',
    rivalSql: 'SELECT sum(list_reduce(xs, lambda total, x: total + x * x, 0)) FROM arrays',
  },
];

export const arrays: Workload = {
  name: 'arrays',
  async measure(trial) {
    const engines = await againstDuckDb(trial, { folder: generatedData('arrays'), isCached: true });
    return raceFigures('Lambdas over 5M arrays, cached', await runRace(trial, { ...engines, queries: QUERIES }), 0.5);
  },
};
