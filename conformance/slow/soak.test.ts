import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { ROOT, scratchFolder } from '../../test/support/built.ts';
import { CLI, serve } from '../../test/support/processes.ts';
import { Random } from '../differential/random.ts';
import { ACTIONS, type Person, SET_UP } from '../soak/actions.ts';
import { type Levels, levelsOf } from '../soak/levels.ts';
import { connectCancellable } from '../support/cancellable-client.ts';
import { RUNAWAY_UDFS } from '../support/runaways.ts';

const MINUTES = Number(process.env.FIRESTEEL_SOAK_MINUTES ?? 1);
const SEED = Number(process.env.FIRESTEEL_SOAK_SEED ?? 1);
const PEOPLE = 4;
const LONGEST_PAUSE_MS = 400;
/** The server is left idle and measured after each. The first half are its warm-up. */
const ROUNDS = 6;

const MEMORY_GROWTH = 1.25;
/** The two spare workers may start at any time. Each is a thread, with the descriptors of an event loop. */
const SPARE = { megabytes: 150, threads: 2, descriptors: 10 };

async function arrive(port: number, index: number, random: Random): Promise<Person> {
  const person = { ...(await connectCancellable(port)), port, random, ledger: `ledger_${index}`, written: 0 };
  await person.client.query(`CREATE TABLE ${person.ledger} (n BIGINT)`);
  return person;
}

async function actUntil(deadline: number, person: Person): Promise<number> {
  let actions = 0;
  for (; Date.now() < deadline; actions++) {
    await person.random.pick(ACTIONS)(person);
    await sleep(person.random.between(0, LONGEST_PAUSE_MS));
  }
  return actions;
}

/** The warm-up's highest reading is compared with the lowest of the last two, since garbage comes and goes. */
function expectLevel(history: readonly Levels[]): void {
  const early = (name: Exclude<keyof Levels, 'temporaryFiles'>): number =>
    Math.max(...history.slice(0, ROUNDS / 2).map((levels) => levels[name]));
  const late: typeof early = (name) => Math.min(...history.slice(-2).map((levels) => levels[name]));
  expect(late('residentMegabytes')).toBeLessThan(early('residentMegabytes') * MEMORY_GROWTH + SPARE.megabytes);
  expect(late('threads')).toBeLessThanOrEqual(early('threads') + SPARE.threads);
  expect(late('descriptors')).toBeLessThanOrEqual(early('descriptors') + SPARE.descriptors);
}

test.runIf(process.platform === 'linux')(
  `queries, writes, cancels and dropped connections leave the server level (${MINUTES} min, seed ${SEED})`,
  { timeout: (MINUTES + 5) * 60_000 },
  async () => {
    const [warehouse, temporaryFolder] = [scratchFolder(), scratchFolder()];
    const flags = ['--threads', '2', '--memory', '512m', '--warehouse', warehouse, '--udf', RUNAWAY_UDFS];
    const server = await serve([...CLI, ...flags], { cwd: ROOT, env: { TMPDIR: temporaryFolder } });
    const random = new Random(SEED);
    const people = await Promise.all(Array.from({ length: PEOPLE }, (_, at) => arrive(server.port, at, random.fork())));
    const [{ client }] = people;
    for (const sql of SET_UP) await client.query(sql);

    const measure = (): Levels => levelsOf(server.pid, warehouse, temporaryFolder);
    const sessions = async (): Promise<unknown[]> => (await client.query('SELECT pid FROM pg_stat_activity')).rows;
    const history: Levels[] = [];
    for (let round = 1; round <= ROUNDS; round++) {
      const deadline = Date.now() + (MINUTES * 60_000) / ROUNDS;
      const actions = await Promise.all(people.map((person) => actUntil(deadline, person)));
      await expect.poll(sessions, { timeout: 30_000 }).toHaveLength(PEOPLE);
      await expect.poll(() => measure().temporaryFiles, { timeout: 30_000 }).toEqual([]);
      history.push(measure());
      console.log(`Round ${round}: ${actions.join(' + ')} actions, then ${JSON.stringify(history.at(-1))}`);
    }
    expectLevel(history);
    expect(await server.stop()).toMatchObject({ status: 0 });
  },
);
