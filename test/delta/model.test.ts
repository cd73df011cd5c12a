import { expect, test } from 'vitest';
import { below, COLUMNS, type Item, STEP_MAKERS } from '../../conformance/delta/model.ts';
import { seededRandom } from '../../conformance/support/crash-workload.ts';
import { startWithTable } from './tables.ts';

const STEPS = 40;
const KINDS = Object.keys(STEP_MAKERS).filter((kind) => kind !== 'vacuum');
const ROWS = 'SELECT int(id) AS id, part, int(amount) AS amount FROM';

function sorted(items: readonly object[]): string[] {
  return items.map((item) => JSON.stringify(item, ['id', 'part', 'amount'])).sort();
}

test('a seeded sequence of writes agrees with a model, as do its versions and its change feed', async () => {
  const properties = 'delta.enableChangeDataFeed = true, delta.checkpointInterval = 7';
  const { query, root } = await startWithTable(
    `(${COLUMNS}) USING delta PARTITIONED BY (part) TBLPROPERTIES (${properties})`,
  );
  const random = seededRandom(20_261_221);
  let items: readonly Item[] = [];
  const history = [{ version: 0, items }];
  for (let turn = 0; turn < STEPS; turn++) {
    const past = history[below(history.length, random)];
    const step = STEP_MAKERS[KINDS[below(KINDS.length, random)]]({ location: root, random, past });
    await query(step.sql);
    items = step.apply(items);
    expect(sorted(await query(`${ROWS} t`)), step.sql).toEqual(sorted(items));
    const [{ version }] = await query('DESCRIBE HISTORY t LIMIT 1');
    history.push({ version: Number(version), items });
  }
  for (const past of history.filter((_, index) => index % 5 === 0)) {
    expect(sorted(await query(`${ROWS} t VERSION AS OF ${past.version}`))).toEqual(sorted(past.items));
  }
  const changes = (kinds: string): string => `${ROWS} table_changes('t', 0) WHERE _change_type IN (${kinds})`;
  const addedUp = await query(
    `${changes("'insert', 'update_postimage'")} EXCEPT ALL ${changes("'delete', 'update_preimage'")}`,
  );
  expect(sorted(addedUp)).toEqual(sorted(items));
});
