import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'vitest';
import { ROOT } from '../../test/support/built.ts';
import { succeed } from '../../test/support/processes.ts';
import { requireSuites, score } from '../support/suites.ts';

const DATA = resolve(ROOT, process.env.FIRESTEEL_DATA ?? '.cache/data');

async function dataAtScaleOne(benchmark: string): Promise<string> {
  const folder = join(DATA, benchmark);
  if (existsSync(folder)) return folder;
  const unfinished = `${folder}.partial`;
  rmSync(unfinished, { recursive: true, force: true });
  mkdirSync(unfinished, { recursive: true });
  const generate = ['tpcgen-cli', benchmark, 'parquet', '-s', '1', '--output-dir', unfinished];
  await succeed([join(ROOT, 'conformance/with-package.sh'), 'tpcgen-cli==4.0.0', ...generate]);
  renameSync(unfinished, folder);
  return folder;
}

test.for(['tpch', 'tpcds'])("every %s query gives Spark's answer", async (benchmark, context) => {
  requireSuites(context);
  await score(await dataAtScaleOne(benchmark), `tpc/${benchmark}.sql.out`, 100, ['--no-fixtures', '--show', '5']);
});
