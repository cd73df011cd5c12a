import { test } from 'vitest';
import { ROOT } from '../../test/support/built.ts';
import { requireSuites, score } from '../support/suites.ts';
import { dataAtScaleOne } from '../support/tpc-data.ts';

test.for(['tpch', 'tpcds'])("every %s query gives Spark's answer", async (benchmark, context) => {
  requireSuites(context);
  await score(dataAtScaleOne(ROOT, benchmark), `tpc/${benchmark}.sql.out`, 100, ['--no-fixtures', '--show', '5']);
});
