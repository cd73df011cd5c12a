import { checkAnswer } from '../check-answer.ts';
import type { Engine } from '../engines/engine.ts';
import { startFiresteel } from '../engines/firesteel.ts';
import { startSail } from '../engines/peers.ts';
import { peakMemory } from '../engines/processes.ts';
import { median } from '../figures.ts';
import type { Workload } from '../workload.ts';

const LAUNCHES = 5;
const MEMORY_BUDGET_MB = 120;

interface Launch {
  readonly name: string;
  readonly ms: number;
  /** From the request to start, which for Sail includes loading PySpark. */
  readonly msWithClient: number;
  readonly megabytes: number;
}

export const launch: Workload = {
  name: 'launch',
  async measure(trial) {
    const ours: Launch[] = [];
    const theirs: Launch[] = [];
    for (let run = 0; run < (trial.runs ?? LAUNCHES); run++) {
      ours.push(await firstAnswer(() => startFiresteel(trial)));
      theirs.push(await firstAnswer(() => startSail(trial)));
    }
    const memory = median(ours.map(({ megabytes }) => megabytes));
    const title = 'Launch to first answer';
    const ourTime = { title, unit: 'ms', ours: fastest(ours, 'ms') } as const;
    const sail = theirs[0].name;
    return [
      { ...ourTime, rival: `${sail} with PySpark`, theirs: fastest(theirs, 'msWithClient'), target: 0.5 },
      { ...ourTime, rival: `${sail}, its server alone`, theirs: fastest(theirs, 'ms') },
      { title: `${title}: memory`, unit: 'MB', ours: memory, rival: 'the budget', theirs: MEMORY_BUDGET_MB, target: 1 },
    ];
  },
};

function fastest(launches: readonly Launch[], measure: 'ms' | 'msWithClient'): number {
  return Math.min(...launches.map((each) => each[measure]));
}

async function firstAnswer(start: () => Promise<Engine>): Promise<Launch> {
  const requestedAt = Date.now();
  const engine = await start();
  const answer = await engine.run('SELECT 1 + 1');
  const answeredAt = Date.now();
  const megabytes = peakMemory(engine.pid);
  checkAnswer('the first query', [['2']], answer);
  await engine.stop();
  return { name: engine.name, ms: answeredAt - engine.launchedAt, msWithClient: answeredAt - requestedAt, megabytes };
}
