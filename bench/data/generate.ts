import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { dataFolder } from '../../conformance/support/data-folder.ts';
import { DUCKDB_PACKAGE } from '../engines/peers.ts';

const RUN_INPUT = 'import duckdb, sys; duckdb.execute(sys.stdin.read())';

/** The folder that DuckDB fills by running `NAME.sql`, on first use. */
export function generatedData(name: string): string {
  return dataFolder(process.cwd(), name, (folder) => {
    const input = ['random', name].map((script) => readFileSync(`bench/data/${script}.sql`, 'utf8')).join('\n');
    execFileSync(resolve('conformance/with-package.sh'), [DUCKDB_PACKAGE, 'python', '-c', RUN_INPUT], {
      cwd: folder,
      input,
    });
  });
}
