import { SHAPES, type Shape } from '../data/generated-sql.ts';
import type { Contestant } from '../engines/engine.ts';
import { startFiresteel } from '../engines/firesteel.ts';
import type { Figure, Workload } from '../workload.ts';

/** Linear growth gives 2, and quadratic growth 4. */
const MOST_FOR_TWICE_THE_SIZE = 3;
const DEFAULT_RUNS = 2;

export const growth: Workload = {
  name: 'growth',
  async measure(trial) {
    const firesteel = await startFiresteel(trial);
    const runs = trial.runs ?? DEFAULT_RUNS;
    const shapes = SHAPES.filter(({ name }) => trial.queryNames.length === 0 || trial.queryNames.includes(name));
    const figures: Figure[] = [];
    for (const dialect of ['spark', 'postgres']) {
      await firesteel.run(`SET firesteel.dialect = ${dialect}`);
      for (const shape of shapes) {
        const half = await bestTime(firesteel, shape, shape.size / 2, runs);
        figures.push({
          title: `${shape.size} ${shape.name}, ${dialect}`,
          unit: 'ms',
          ours: await bestTime(firesteel, shape, shape.size, runs),
          rival: 'half as many',
          theirs: half,
          target: MOST_FOR_TWICE_THE_SIZE,
        });
      }
    }
    return figures;
  },
};

/** Each run is one smaller than the last, so that none finds its plan or its code in a cache. */
async function bestTime(engine: Contestant, shape: Shape, size: number, runs: number): Promise<number> {
  let best = Number.POSITIVE_INFINITY;
  for (let n = size; n > size - runs; n--) {
    const { ms, rows } = await engine.run(shape.sql(n));
    if (Number(rows[0][0]) !== shape.answer(n)) throw new Error(`${n} ${shape.name} gave ${rows[0][0]}.`);
    best = Math.min(best, ms);
  }
  return best;
}
