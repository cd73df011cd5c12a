import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../test/support/built.ts';
import { CLI, serve, succeed } from '../../test/support/processes.ts';

test('pyarrow reads the Arrow stream and the Parquet file of the HTTP API', async () => {
  const { consoleUrl } = await serve([...CLI, '--conf', 'spark.sql.session.timeZone=UTC']);
  const [wrapper, script] = ['with-package.sh', 'clients/python/over_http.py'].map((path) =>
    join(ROOT, 'conformance', path),
  );
  expect(await succeed([wrapper, 'pyarrow==26.*', 'python', '-B', script, consoleUrl])).toBe('arrow ok\nparquet ok\n');
});
