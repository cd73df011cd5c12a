import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';

export interface TestFile {
  /** The golden file. With an input, it need not exist yet. */
  readonly result: string;
  readonly input: string | undefined;
}

/** As in Spark, `inputs/a/b.sql` has its answers in `results/a/b.sql.out`. Elsewhere the two lie side by side. */
export function findTestFiles(paths: readonly string[]): TestFile[] {
  const results = new Set(paths.flatMap((path) => resultsAt(resolve(path))));
  if (results.size === 0)
    throw new Error(`No .sql.out files, and no .sql files under inputs/, are in ${paths.join(', ')}.`);
  return [...results].map((result) => {
    const beside = result.slice(0, -'.out'.length);
    return { result, input: [inSiblingTree(beside, 'results', 'inputs'), beside].find(existsSync) };
  });
}

function resultsAt(path: string): string[] {
  const status = statSync(path, { throwIfNoEntry: false });
  if (status === undefined) throw new Error(`${path} does not exist. Name a folder, a .sql.out file or a .sql file.`);
  if (status.isDirectory()) {
    const files = readdirSync(path, { recursive: true, encoding: 'utf8' }).map((name) => join(path, name));
    const isInput = (file: string): boolean => file.endsWith('.sql') && file.split(sep).includes('inputs');
    return files
      .filter((file) => file.endsWith('.sql.out') || isInput(file))
      .map(resultOf)
      .sort();
  }
  if (!/\.sql(\.out)?$/.test(path)) throw new Error(`${path} is neither a .sql.out file nor a .sql file.`);
  return [resultOf(path)];
}

function resultOf(file: string): string {
  return file.endsWith('.out') ? file : `${inSiblingTree(file, 'inputs', 'results')}.out`;
}

function inSiblingTree(file: string, from: string, to: string): string {
  const parts = file.split(sep);
  return parts.includes(from) ? parts.with(parts.lastIndexOf(from), to).join(sep) : file;
}
