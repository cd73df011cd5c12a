import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { tpcData } from '../conformance/support/tpc-data.ts';
import { type Contestant, startDuckDb, startFiresteel } from './contestants.ts';
import { printHeading, printRow, printTotals, type Timing } from './report.ts';

const SUITES = resolve(process.env.FIRESTEEL_SUITES ?? '../shared');
const BENCHMARK = 'tpch';

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: { threads: { type: 'string', default: '2' }, runs: { type: 'string', default: '3' } },
  });
  if (!existsSync(join(SUITES, 'tpc'))) throw new Error(`There are no TPC queries in ${SUITES}. Set FIRESTEEL_SUITES.`);
  const folder = tpcData(process.cwd(), BENCHMARK);
  const threads = Number(values.threads);
  const contestants: Contestant[] = [];
  try {
    contestants.push(await startDuckDb(folder, threads));
    const firesteel = await startFiresteel(folder, threads);
    contestants.push(firesteel);
    contestants.push(await startFiresteel(folder, 1));
    contestants.push(await startDuckDb(folder, 1));
    await race(contestants, Number(values.runs));
    // Afterwards, so that the first runs include compilation.
    checkAnswers(firesteel.port);
  } finally {
    await Promise.all(contestants.map((contestant) => contestant.stop()));
  }
}

/** The engines take turns at each query, so that a slow spell of the machine touches them all. */
async function race(contestants: readonly Contestant[], runCount: number): Promise<void> {
  const names = contestants.map(({ name }) => name);
  const queries = join(SUITES, 'tpc', BENCHMARK);
  const timings: Timing[] = [];
  printHeading(names);
  for (const file of readdirSync(queries).sort(new Intl.Collator('en', { numeric: true }).compare)) {
    const sql = readFileSync(join(queries, file), 'utf8');
    const runs = contestants.map((): number[] => []);
    for (let run = 0; run < runCount; run++) {
      for (const [index, contestant] of contestants.entries()) runs[index].push(await contestant.time(sql));
    }
    const query = basename(file, '.sql');
    timings.push({ query, runs });
    printRow(
      query,
      names,
      runs.map((times) => Math.min(...times)),
    );
  }
  printTotals(names, timings);
}

function checkAnswers(port: number): void {
  const flags = ['--port', `${port}`, '--no-fixtures', '--at-least', '100'];
  const scorer = [join(SUITES, 'spark-suite/score.py'), ...flags, join(SUITES, `tpc/${BENCHMARK}.sql.out`)];
  const report = execFileSync('python3', ['-B', ...scorer], { encoding: 'utf8' });
  console.log(`Our answers that match Spark's: ${report.trim().split('\n').at(-1)}`);
}

await main();
