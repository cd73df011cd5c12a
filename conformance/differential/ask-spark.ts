import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type Block, expectsError, parseGolden } from '../../src/cli/test/golden-file.ts';
import type { Round } from './rounds.ts';

const CACHE = '.cache/differential';

export interface SparkAnswers {
  /** The round as a file that either engine can run. */
  readonly script: string;
  /** One for each query. */
  readonly blocks: readonly Block[];
}

/** Answers are kept under the hash of their script, so a seed costs Spark's time only once. */
export function askSpark(round: Round, command: string | undefined): SparkAnswers {
  const statements = [...round.setup, ...round.queries.map((query) => query.sql)];
  const text = statements.map((sql) => `${sql};\n`).join('');
  const script = join(CACHE, `${createHash('sha256').update(text).digest('hex').slice(0, 12)}.sql`);
  const answers = `${script}.out`;
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(script, text);
  const golden = existsSync(answers) ? readFileSync(answers, 'utf8') : answerFile(script, command);

  const blocks = parseGolden(golden);
  const unanswered = statements.find((sql, index) => blocks.at(index)?.sql !== sql);
  if (unanswered !== undefined) throw new Error(`Spark gave no answer in ${script} to: ${unanswered}`);
  const failedSetup = blocks.slice(0, round.setup.length).find(expectsError);
  if (failedSetup) throw new Error(`Spark could not set up ${script}: ${failedSetup.output}`);
  writeFileSync(answers, golden);
  return { script, blocks: blocks.slice(round.setup.length) };
}

function answerFile(script: string, command: string | undefined): string {
  const [program, ...args] = command === undefined ? realSpark() : [command];
  return execFileSync(program, [...args, script], { encoding: 'utf8', maxBuffer: 2 ** 30 });
}

function realSpark(): string[] {
  const path = resolve(process.env.FIRESTEEL_SUITES ?? '../shared', 'spark-suite/real_spark.py');
  if (!existsSync(path)) throw new Error(`There is no ${path}; set FIRESTEEL_SUITES, or give --spark.`);
  return ['conformance/with-package.sh', 'pyspark==4.1.*', 'python', '-B', path];
}
