import type { Outcome, Times } from './race.ts';
import type { Figure } from './workload.ts';

const FIRST_RUN_ALLOWANCE = 1.5;
const WORST_QUERY_FACTOR = 5;
const WORST_QUERY_GRACE_MS = 50;

/** The sums of the best and of the first runs, and the query that did worst. */
export function raceFigures(title: string, outcome: Outcome, target: number): Figure[] {
  const { ours, rival } = outcome;
  return [
    { ...totalFigure(title, ours, rival, target), isCharted: true },
    {
      title: `${title}: first runs`,
      unit: 'ms',
      ours: sum(ours.first),
      rival: rival.name,
      theirs: sum(rival.first),
      target: target * FIRST_RUN_ALLOWANCE,
    },
    worstQueryFigure(title, outcome),
  ];
}

export function totalFigure(title: string, ours: Times, rival: Times, target?: number): Figure {
  return { title, unit: 'ms', ours: sum(ours.best), rival: rival.name, theirs: sum(rival.best), target };
}

function worstQueryFigure(title: string, { queryNames, ours, rival }: Outcome): Figure {
  const allowed = rival.best.map((ms) => ms * WORST_QUERY_FACTOR + WORST_QUERY_GRACE_MS);
  const shares = ours.best.map((ms, index) => ms / allowed[index]);
  const worst = shares.indexOf(Math.max(...shares));
  return {
    title: `${title}: worst query (${queryNames[worst]})`,
    unit: 'ms',
    ours: ours.best[worst],
    rival: `${WORST_QUERY_FACTOR} × ${rival.name} + ${WORST_QUERY_GRACE_MS} ms`,
    theirs: allowed[worst],
    target: 1,
  };
}

export function median(values: readonly number[]): number {
  return values.toSorted((left, right) => left - right)[values.length >> 1];
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
