import { randomInt } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import type { start } from '../../src/index.ts';
import { WireClient } from '../../src/wire/client.ts';
import { askFiresteel, storeAsTable } from './ask-firesteel.ts';
import { askSpark } from './ask-spark.ts';
import { TABLE_NAMES } from './data/tables.ts';
import { judge, OUTCOMES, type Verdict } from './judge.ts';
import { generateRounds, type Round } from './rounds.ts';

const STARTUP = { user: 'spark', database: 'spark', 'firesteel.output': 'spark' };

function wholeNumber(flag: string, text: string, least: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
  throw new Error(`${flag} takes a whole number from ${least} up, but got "${text}".`);
}

async function runRound(round: Round, client: WireClient, sparkCommand: string | undefined): Promise<Verdict[]> {
  const { script, blocks } = askSpark(round, sparkCommand);
  console.log(`${round.title}: ${script}`);
  for (const sql of round.setup) await client.query(sql);
  for (const name of TABLE_NAMES) await storeAsTable(client, name);
  const verdicts: Verdict[] = [];
  for (const [index, query] of round.queries.entries()) {
    const verdict = judge(query, blocks[index], await askFiresteel(client, query.sql));
    if (verdict.details) console.log(`\n${verdict.outcome}: ${query.sql};\n  ${verdict.details.join('\n  ')}\n`);
    verdicts.push(verdict);
  }
  return verdicts;
}

async function runRounds(rounds: readonly Round[], sparkCommand: string | undefined): Promise<Verdict[]> {
  const built: { start: typeof start } = await import(pathToFileURL(resolve('dist/index.js')).href);
  const warehouse = mkdtempSync(join(tmpdir(), 'firesteel-differential-'));
  const firesteel = await built.start({ warehouse });
  try {
    const address = await firesteel.listen({ port: 0 });
    const verdicts: Verdict[] = [];
    for (const round of rounds) {
      verdicts.push(...(await runRound(round, await WireClient.connect(address, STARTUP), sparkCommand)));
    }
    return verdicts;
  } finally {
    await firesteel.close();
    rmSync(warehouse, { recursive: true, force: true });
  }
}

const { values: flags } = parseArgs({
  options: {
    seed: { type: 'string', default: `${randomInt(1_000_000)}` },
    count: { type: 'string', default: '300' },
    spark: { type: 'string' },
  },
});
const rounds = generateRounds(wholeNumber('--seed', flags.seed, 0), wholeNumber('--count', flags.count, 1));
console.log(`seed ${flags.seed}`);
const verdicts = await runRounds(rounds, flags.spark);
for (const outcome of Object.keys(OUTCOMES)) {
  console.log(`${String(verdicts.filter((verdict) => verdict.outcome === outcome).length).padStart(6)}  ${outcome}`);
}
const differences = verdicts.filter((verdict) => OUTCOMES[verdict.outcome] === 'difference').length;
console.log(`seed ${flags.seed}: ${verdicts.length} queries, ${differences} differences`);
process.exitCode = differences > 0 ? 1 : 0;
