import { cpus } from 'node:os';

/** One query's runs on each contestant, in milliseconds. */
export interface Timing {
  readonly query: string;
  readonly runs: readonly (readonly number[])[];
}

const NAME_WIDTH = 12;

export function printHeading(contestants: readonly string[]): void {
  console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}. Times in ms.\n`);
  console.log(['query'.padEnd(NAME_WIDTH), ...contestants].join(' | '));
}

export function printRow(name: string, contestants: readonly string[], times: readonly number[]): void {
  const cells = times.map((time, index) => time.toFixed(0).padStart(contestants[index].length));
  console.log([name.padEnd(NAME_WIDTH), ...cells].join(' | '));
}

/** The contestants are DuckDB, Firesteel on as many threads, then Firesteel and DuckDB on one. */
export function printTotals(contestants: readonly string[], timings: readonly Timing[]): void {
  const totals = (pick: (runs: readonly number[]) => number): number[] =>
    contestants.map((_, index) => timings.reduce((sum, { runs }) => sum + pick(runs[index]), 0));
  const best = totals((runs) => Math.min(...runs));
  const first = totals((runs) => runs[0]);
  printRow('best runs', contestants, best);
  printRow('first runs', contestants, first);
  console.log(
    `\nOur time over DuckDB's: ${(best[1] / best[0]).toFixed(2)} (first runs: ${(first[1] / first[0]).toFixed(2)})`,
  );
  console.log(
    `Our speed over ours on one thread: ${(best[2] / best[1]).toFixed(2)} (DuckDB's: ${(best[3] / best[0]).toFixed(2)})`,
  );
}
