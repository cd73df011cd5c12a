import { parseArgs } from 'node:util';
import { publish } from './report/publish.ts';
import { saveFigures } from './report/saved-figures.ts';
import { describeMachine, figureLine } from './report/text.ts';
import type { Figure, Stoppable, Trial, Workload } from './workload.ts';
import { WORKLOADS } from './workloads/index.ts';

const OPTIONS = {
  threads: { type: 'string', default: '2' },
  runs: { type: 'string' },
  query: { type: 'string', multiple: true },
  publish: { type: 'boolean' },
} as const;

type Request = Omit<Trial, 'own'>;

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  if (values.publish) return publish(WORKLOADS.map(({ name }) => name));
  const workloads = positionals.length > 0 ? positionals.map(workloadNamed) : WORKLOADS;
  const runs = values.runs === undefined ? undefined : parseCount(values.runs);
  await measureAll(workloads, { threads: parseCount(values.threads), runs, queryNames: values.query ?? [] });
}

async function measureAll(workloads: readonly Workload[], request: Request): Promise<void> {
  const machine = describeMachine(request.threads);
  const summary: string[] = [];
  for (const workload of workloads) {
    console.log(`\n${workload.name}`);
    let lines: string[];
    try {
      const figures = await measure(workload, request);
      if (request.queryNames.length === 0) saveFigures(workload.name, { machine, figures });
      lines = figures.map(figureLine);
    } catch (thrown) {
      process.exitCode = 1;
      lines = [`FAILED  ${workload.name}: ${thrown}`];
    }
    console.log(lines.join('\n'));
    summary.push(...lines);
  }
  if (workloads.length > 1) console.log(`\n${machine}\n${summary.join('\n')}`);
}

async function measure(workload: Workload, request: Request): Promise<Figure[]> {
  const owned: Stoppable[] = [];
  function own<T extends Stoppable>(running: T): T {
    owned.push(running);
    return running;
  }
  try {
    return await workload.measure({ ...request, own });
  } finally {
    for (const running of owned.toReversed()) await running.stop();
  }
}

function workloadNamed(name: string): Workload {
  const found = WORKLOADS.find((workload) => workload.name === name);
  if (found !== undefined) return found;
  throw new Error(`There is no workload ${name}. Choose from ${WORKLOADS.map((each) => each.name).join(', ')}.`);
}

function parseCount(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new Error(`${text} is not a whole number, 1 or more.`);
}

await main();
