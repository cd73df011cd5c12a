import { asInGoldenFile, checkAnswer } from './check-answer.ts';
import type { Answer, Contestant, Rows } from './engines/engine.ts';
import { timesLine } from './report/text.ts';
import type { Trial } from './workload.ts';

export interface Query {
  readonly name: string;
  readonly sql: string;
  /** The same question for the rival, where it needs other words. */
  readonly rivalSql?: string;
  /** Spark's answer, from a golden file. Without it, ours must match the rival's. */
  readonly expected?: Rows;
}

export interface Race {
  readonly queries: readonly Query[];
  readonly ours: Contestant;
  readonly rival: Contestant;
  /** These are given our SQL. */
  readonly others?: readonly Contestant[];
  readonly runs?: number;
  readonly isSilent?: boolean;
}

/** A contestant's milliseconds for each query. */
export interface Times {
  readonly name: string;
  readonly best: number[];
  readonly first: number[];
}

export interface Outcome {
  readonly queryNames: readonly string[];
  readonly ours: Times;
  readonly rival: Times;
  readonly others: readonly Times[];
}

const DEFAULT_RUNS = 3;

/** The contestants take turns at each query, so that a slow spell of the machine touches them all. */
export async function runRace(trial: Trial, race: Race): Promise<Outcome> {
  const contestants = [race.ours, race.rival, ...(race.others ?? [])];
  const names = contestants.map(({ name }) => name);
  const times = names.map((name): Times => ({ name, best: [], first: [] }));
  const queries = chosenQueries(trial, race.queries);
  for (const query of queries) {
    const rounds: number[][] = [];
    for (let run = 0; run < (trial.runs ?? race.runs ?? DEFAULT_RUNS); run++) {
      rounds.push(await runRound(query, contestants));
    }
    for (const [index, { best, first }] of times.entries()) {
      best.push(Math.min(...rounds.map((round) => round[index])));
      first.push(rounds[0][index]);
    }
    if (!race.isSilent) console.log(timesLine(query.name, times));
  }
  const [ours, rival, ...others] = times;
  return { queryNames: queries.map(({ name }) => name), ours, rival, others };
}

function chosenQueries({ queryNames }: Trial, queries: readonly Query[]): readonly Query[] {
  const chosen = queries.filter(({ name }) => queryNames.length === 0 || queryNames.includes(name));
  if (chosen.length === 0) throw new Error(`No query is named ${queryNames.join(' or ')}.`);
  return chosen;
}

/** Every answer of ours that is timed is also checked. */
async function runRound(query: Query, [ours, rival, ...others]: readonly Contestant[]): Promise<number[]> {
  const answers = [await ask(ours, query.name, query.sql), await ask(rival, query.name, query.rivalSql ?? query.sql)];
  for (const other of others) answers.push(await ask(other, query.name, query.sql));
  if (query.expected === undefined) checkAnswer(query.name, answers[1].rows, answers[0]);
  else checkAnswer(query.name, query.expected, asInGoldenFile(answers[0]));
  return answers.map(({ ms }) => ms);
}

async function ask(contestant: Contestant, name: string, sql: string): Promise<Answer> {
  try {
    return await contestant.run(sql);
  } catch (thrown) {
    throw new Error(`${contestant.name} failed at ${name}: ${thrown}`);
  }
}
