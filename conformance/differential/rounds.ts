import { createTables } from './data/tables.ts';
import { type FinalQuery, generateQuery } from './queries/shapes.ts';
import { Random } from './random.ts';

/** One session: its settings and tables, and the queries over them. */
export interface Round {
  readonly title: string;
  readonly setup: readonly string[];
  readonly queries: readonly FinalQuery[];
}

const QUERIES_PER_ROUND = 150;
const TIME_ZONES = ['UTC', 'UTC', 'America/Los_Angeles', 'Asia/Kolkata'];

/** These make Spark several times faster on tiny tables, and mean nothing to Firesteel. */
const TUNING = [
  'spark.sql.shuffle.partitions=1',
  'spark.sql.leafNodeDefaultParallelism=1',
  'spark.sql.adaptive.enabled=false',
  'spark.sql.autoBroadcastJoinThreshold=-1',
  'spark.sql.codegen.wholeStage=false',
  'spark.sql.codegen.factoryMode=NO_CODEGEN',
  'spark.sql.legacy.storeAnalyzedPlanForView=true',
];

/** Rounds take turns with ANSI mode on and off. A longer run on a seed starts with the queries of a shorter one. */
export function generateRounds(seed: number, count: number): Round[] {
  const seeds = new Random(seed);
  return Array.from({ length: Math.ceil(count / QUERIES_PER_ROUND) }, (_, index) => {
    const random = seeds.fork();
    const isAnsi = index % 2 === 0;
    const zone = random.pick(TIME_ZONES);
    const settings = [...TUNING, `spark.sql.ansi.enabled=${isAnsi}`, `spark.sql.session.timeZone=${zone}`];
    const length = Math.min(QUERIES_PER_ROUND, count - index * QUERIES_PER_ROUND);
    return {
      title: `round ${index + 1} (ANSI ${isAnsi ? 'on' : 'off'}, ${zone})`,
      setup: [...settings.map((setting) => `SET ${setting}`), ...createTables(random.fork())],
      queries: Array.from({ length }, () => generateQuery(random.fork(), isAnsi)),
    };
  });
}
