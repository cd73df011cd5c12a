import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { ROOT } from '../../test/support/built.ts';
import { startMoto, TestBucket } from '../s3/store.ts';
import { requireSuites, score } from '../support/suites.ts';
import { tpcData } from '../support/tpc-data.ts';

test("every tpch query gives Spark's answer from S3", async (context) => {
  requireSuites(context);
  const moto = await startMoto();
  context.onTestFinished(moto.stop);
  const bucket = await TestBucket.create(moto);
  const folder = tpcData(ROOT, 'tpch');
  for (const name of readdirSync(folder)) await bucket.put({ [`tpch/${name}`]: readFileSync(join(folder, name)) });
  await score(`${bucket.url}/tpch`, 'tpc/tpch.sql.out', 100, ['--no-fixtures', '--show', '5']);
});
