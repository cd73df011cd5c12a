import { test } from 'vitest';
import { ROOT } from '../../test/support/built.ts';
import { requireSuites, score } from '../support/suites.ts';
import { tpcData } from '../support/tpc-data.ts';

test.for(['tpch', 'tpcds'])("every %s query gives Spark's answer", async (benchmark, context) => {
  requireSuites(context);
  await score(tpcData(ROOT, benchmark), `tpc/${benchmark}.sql.out`, 100, ['--no-fixtures', '--show', '5']);
});
