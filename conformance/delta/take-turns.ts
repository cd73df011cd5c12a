import { expect } from 'vitest';
import type { Contestant } from '../../bench/engines/engine.ts';
import { type Random, seededRandom } from '../support/crash-workload.ts';
import { ask, linesOf } from './engines.ts';
import { below, COLUMNS, type Item, python, STEP_MAKERS } from './model.ts';

const SEED = Number(process.env.FIRESTEEL_DELTA_SEED ?? 20_261_221);

function shuffled<T>(items: readonly T[], random: Random): T[] {
  const keyed = items.map((item) => ({ item, key: random() }));
  return keyed.sort((left, right) => left.key - right.key).map(({ item }) => item);
}

/** Each engine makes every kind of write once, in a seeded order. After each write, all three must read the model's rows. */
export async function takeTurns(
  location: string,
  ours: Contestant,
  deltaRs: Contestant,
  spark: Contestant,
): Promise<void> {
  const table = `delta.\`${location}\``;
  const engines = [ours, deltaRs, spark];
  for (const engine of [ours, spark])
    await engine.run('SET spark.databricks.delta.retentionDurationCheck.enabled = false');
  await ours.run(
    `CREATE TABLE ${table} (${COLUMNS}) USING delta PARTITIONED BY (part) TBLPROPERTIES (delta.checkpointInterval = 4)`,
  );

  const random = seededRandom(SEED);
  const turns = engines.map(() => shuffled(Object.keys(STEP_MAKERS), random));
  let items: readonly Item[] = [];
  let versions = new Map<number, readonly Item[]>();
  for (let turn = 0; turn < turns.flat().length; turn++) {
    const writer = engines[turn % engines.length];
    const kind = turns[turn % engines.length][Math.floor(turn / engines.length)];
    const earlier = [...versions].slice(0, -1).map(([version, rows]) => ({ version, items: rows }));
    const step = STEP_MAKERS[kind]({ location, random, past: earlier.at(below(earlier.length, random)) });
    await writer.run(writer === deltaRs ? step.deltaRs : step.sql);
    items = step.apply(items);
    if (kind === 'vacuum') versions = new Map();
    versions.set(Number((await ours.run(`DESCRIBE HISTORY ${table} LIMIT 1`)).rows[0][0]), items);

    const expected = linesOf(
      items.map(({ id, part, amount }) => [id, part, amount].map((cell) => `${cell ?? 'NULL'}`)),
    );
    const select = 'SELECT id, part, amount FROM';
    for (const reader of engines) {
      const text = reader === deltaRs ? `query("${select} t", ${python(location)})` : `${select} ${table}`;
      expect(
        await ask(reader, text),
        `${reader.name} after ${kind} by ${writer.name}, turn ${turn} of seed ${SEED}`,
      ).toEqual(expected);
    }
  }
}
