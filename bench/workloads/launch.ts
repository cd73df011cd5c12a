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
  readonly megabytes: number;
}

export const launch: Workload = {
  name: 'launch',
  async measure(trial) {
    const ours: Launch[] = [];
    const theirs: Launch[] = [];
    for (let run = 0; run < (trial.runs ?? LAUNCHES); run++) {
      ours.push(await firstAnswer(await startFiresteel(trial)));
      theirs.push(await firstAnswer(await startSail(trial)));
    }
    const [ourTime, theirTime] = [ours, theirs].map((launches) => Math.min(...launches.map(({ ms }) => ms)));
    const memory = median(ours.map(({ megabytes }) => megabytes));
    const title = 'Launch to first answer';
    return [
      { title, unit: 'ms', ours: ourTime, rival: theirs[0].name, theirs: theirTime, target: 0.5 },
      { title: `${title}: memory`, unit: 'MB', ours: memory, rival: 'the budget', theirs: MEMORY_BUDGET_MB, target: 1 },
    ];
  },
};

async function firstAnswer(engine: Engine): Promise<Launch> {
  const answer = await engine.run('SELECT 1 + 1');
  const measured = { name: engine.name, ms: Date.now() - engine.launchedAt, megabytes: peakMemory(engine.pid) };
  checkAnswer('the first query', [['2']], answer);
  await engine.stop();
  return measured;
}
