import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { EngineFlags } from '../flags.ts';
import { findTestFiles, type TestFile } from './find-files.ts';
import { failureCount, fileSummary, junitReport } from './report.ts';
import { type FileReport, runFile } from './run-file.ts';
import { ownTarget, remoteTarget, type Target } from './target.ts';

interface TestFlags extends EngineFlags {
  readonly url?: string;
  readonly data?: string;
  readonly update?: boolean;
  readonly junit?: string;
}

export async function runTests(paths: string[], flags: TestFlags): Promise<void> {
  const files = findTestFiles(paths);
  const target = flags.url === undefined ? await ownTarget(flags.data, flags) : remoteTarget(flags.url, flags);
  const reports = await runFiles(files, target, flags.update === true).finally(() => target.close());
  if (flags.junit !== undefined) {
    mkdirSync(dirname(flags.junit), { recursive: true });
    writeFileSync(flags.junit, junitReport(reports));
  }
  const outcomes = reports.flatMap((report) => report.outcomes);
  const failures = failureCount(outcomes);
  console.log(`${outcomes.length - failures} passed, ${failures} failed`);
  if (failures > 0) process.exitCode = 1;
}

/** Each file has a connection of its own, and so its own settings and temp views. */
async function runFiles(files: readonly TestFile[], target: Target, update: boolean): Promise<FileReport[]> {
  const reports: FileReport[] = [];
  for (const file of files) {
    const client = await target.connect();
    const report = await runFile(file, client, update);
    client.close();
    await target.clean();
    console.log(fileSummary(report));
    reports.push(report);
  }
  return reports;
}
