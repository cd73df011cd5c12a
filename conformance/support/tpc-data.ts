import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** The folder of Parquet files for `tpch` or `tpcds`, generated on first use. */
export function tpcData(root: string, benchmark: string, scale = 1): string {
  const folder = resolve(
    root,
    process.env.FIRESTEEL_DATA ?? '.cache/data',
    scale === 1 ? benchmark : benchmark + scale,
  );
  if (existsSync(folder)) return folder;
  const unfinished = `${folder}.partial`;
  rmSync(unfinished, { recursive: true, force: true });
  mkdirSync(unfinished, { recursive: true });
  const generate = ['tpcgen-cli', benchmark, 'parquet', '-s', `${scale}`, '--output-dir', unfinished];
  execFileSync(join(root, 'conformance/with-package.sh'), ['tpcgen-cli==4.0.0', ...generate]);
  renameSync(unfinished, folder);
  return folder;
}
