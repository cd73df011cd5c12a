import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { dataFolder } from './data-folder.ts';

/** The folder of Parquet files for `tpch` or `tpcds`, generated on first use. */
export function tpcData(root: string, benchmark: string, scale = 1): string {
  return dataFolder(root, scale === 1 ? benchmark : `${benchmark}${scale}`, (folder) => {
    const generate = ['tpcgen-cli', benchmark, 'parquet', '-s', `${scale}`, '--output-dir', folder];
    execFileSync(join(root, 'conformance/with-package.sh'), ['tpcgen-cli==4.0.0', ...generate]);
  });
}
