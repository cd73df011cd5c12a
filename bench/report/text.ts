import { cpus } from 'node:os';
import type { Times } from '../race.ts';
import { type Figure, missesTarget, ratioOf } from '../workload.ts';

const NAME_WIDTH = 18;
const TIME_WIDTH = 7;

export function describeMachine(threads: number): string {
  return `${threads} threads on ${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`;
}

/** The latest query's best run for each contestant, with its first run in brackets, and our ratio to the rival. */
export function timesLine(query: string, times: readonly Times[]): string {
  const latest = times[0].best.length - 1;
  const cells = times.map(({ name, best, first }) => {
    const firstRun = `(${first[latest].toFixed(0)})`;
    return `${name}${best[latest].toFixed(0).padStart(TIME_WIDTH)} ms ${firstRun.padEnd(TIME_WIDTH)}`;
  });
  const ratio = times[0].best[latest] / times[1].best[latest];
  return `  ${query.padEnd(NAME_WIDTH)}${ratio.toFixed(2).padStart(TIME_WIDTH)}   ${cells.join('  ')}`;
}

export function figureLine(figure: Figure): string {
  const { title, ours, rival, theirs, unit, target } = figure;
  const ratio = ratioOf(figure).toFixed(2) + (target === undefined ? '' : ` (at most ${target})`);
  const verdict = verdictOf(figure).padEnd(TIME_WIDTH);
  return `${verdict} ${title}: ${ratio}, ${quantity(ours, unit)} against ${quantity(theirs, unit)} for ${rival}`;
}

export function verdictOf(figure: Figure): string {
  if (figure.target === undefined) return '';
  return missesTarget(figure) ? 'missed' : 'met';
}

export function quantity(amount: number, unit: Figure['unit']): string {
  if (unit === 'ms' && amount >= 1000) return `${(amount / 1000).toFixed(1)} s`;
  return `${amount.toFixed(amount < 10 ? 2 : 0)} ${unit}`;
}
