import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseGolden } from '../../src/cli/test/golden-file.ts';
import type { Query } from '../race.ts';

/** The queries of `tpch` or `tpcds`, with Spark's answers at scale 1. Each starts with its name in a comment. */
export function tpcQueries(benchmark: string): Query[] {
  const file = resolve(process.env.FIRESTEEL_SUITES ?? '../shared', `tpc/${benchmark}.sql.out`);
  if (!existsSync(file)) throw new Error(`There is no ${file}. Set FIRESTEEL_SUITES.`);
  return parseGolden(readFileSync(file, 'utf8')).map(({ sql, output }) => ({
    name: sql.split(' ')[1],
    sql,
    rivalSql: inDuckDbDialect(sql),
    expected: output === '' ? [] : output.split('\n').map((line) => line.split('\t')),
  }));
}

/** DuckDB quotes names with double quotes, and reserves the word `at`. */
function inDuckDbDialect(sql: string): string {
  return sql.replaceAll('`', '"').replace(/\bat\b/g, '"at"');
}
