import type { Random } from '../support/crash-workload.ts';

export const COLUMNS = 'id BIGINT, part STRING, amount BIGINT';
const PARTS = ['a', 'b c', 'd%=e', null];
const ID_RANGE = 40;

export interface Item {
  readonly id: number;
  readonly part: string | null;
  readonly amount: number | null;
}

/** One write, for each kind of engine, and what it does to the rows. */
export interface Step {
  readonly sql: string;
  readonly deltaRs: string;
  apply(items: readonly Item[]): readonly Item[];
}

export interface Situation {
  readonly location: string;
  readonly random: Random;
  /** An earlier version whose files are all still there, if there is one. */
  readonly past?: { readonly version: number; readonly items: readonly Item[] };
}

export type StepMaker = (situation: Situation) => Step;

export const STEP_MAKERS: Readonly<Record<string, StepMaker>> = {
  insert({ location, random }) {
    const added = someItems(random);
    return {
      sql: `INSERT INTO delta.\`${location}\` ${queryOf(added)}`,
      deltaRs: `write(${python(location)}, ${arrowOf(added)}, mode="append")`,
      apply: (items) => [...items, ...added],
    };
  },
  overwrite({ location, random }) {
    const added = someItems(random);
    return {
      sql: `INSERT OVERWRITE delta.\`${location}\` ${queryOf(added)}`,
      deltaRs: `write(${python(location)}, ${arrowOf(added)}, mode="overwrite")`,
      apply: () => added,
    };
  },
  replaceWhere({ location, random }) {
    const added = someItems(random).slice(0, 3);
    const limit = Math.max(...added.map(({ id }) => id));
    return {
      sql: `INSERT INTO delta.\`${location}\` REPLACE WHERE id <= ${limit} ${queryOf(added)}`,
      deltaRs: `write(${python(location)}, ${arrowOf(added)}, mode="overwrite", predicate="id <= ${limit}")`,
      apply: (items) => [...items.filter(({ id }) => id > limit), ...added],
    };
  },
  update({ location, random }) {
    const limit = below(100, random);
    return {
      sql: `UPDATE delta.\`${location}\` SET amount = amount + id, part = 'a' WHERE amount > ${limit}`,
      deltaRs: `table(${python(location)}).update({"amount": "amount + id", "part": "'a'"}, predicate="amount > ${limit}")`,
      apply: (items) =>
        items.map((item) =>
          item.amount !== null && item.amount > limit ? { ...item, part: 'a', amount: item.amount + item.id } : item,
        ),
    };
  },
  delete({ location, random }) {
    const limit = below(50, random);
    const condition = `amount < ${limit} OR part = 'b c'`;
    return {
      sql: `DELETE FROM delta.\`${location}\` WHERE ${condition}`,
      deltaRs: `table(${python(location)}).delete(${python(condition)})`,
      apply: (items) => items.filter(({ amount, part }) => !(amount !== null && amount < limit) && part !== 'b c'),
    };
  },
  merge({ location, random }) {
    const source = someItems(random);
    const merger = `table(${python(location)}).merge(${arrowOf(source)}, "t.id = s.id", source_alias="s", target_alias="t")`;
    return {
      sql: `MERGE INTO delta.\`${location}\` t USING (${queryOf(source)}) s ON t.id = s.id
        WHEN MATCHED AND s.amount IS NULL THEN DELETE WHEN MATCHED THEN UPDATE SET * WHEN NOT MATCHED THEN INSERT *
        WHEN NOT MATCHED BY SOURCE AND t.amount IS NULL THEN UPDATE SET amount = 0`,
      deltaRs: `${merger}.when_matched_delete("s.amount IS NULL").when_matched_update_all().when_not_matched_insert_all().when_not_matched_by_source_update({"amount": "0"}, "t.amount IS NULL").execute()`,
      apply: (items) => merged(items, source),
    };
  },
  optimize: ({ location }) => ({
    sql: `OPTIMIZE delta.\`${location}\` ZORDER BY (id, amount)`,
    deltaRs: `table(${python(location)}).optimize.z_order(["id", "amount"])`,
    apply: (items) => items,
  }),
  vacuum: ({ location }) => ({
    sql: `VACUUM delta.\`${location}\` RETAIN 0 HOURS`,
    deltaRs: `table(${python(location)}).vacuum(0, dry_run=False, enforce_retention_duration=False)`,
    apply: (items) => items,
  }),
  restore(situation) {
    const { location, past } = situation;
    if (past === undefined) return STEP_MAKERS.insert(situation);
    return {
      sql: `RESTORE delta.\`${location}\` TO VERSION AS OF ${past.version}`,
      deltaRs: `table(${python(location)}).restore(${past.version})`,
      apply: () => past.items,
    };
  },
};

export function below(limit: number, random: Random): number {
  return Math.floor(random() * limit);
}

/** As a literal in Python. */
export function python(text: string): string {
  return JSON.stringify(text);
}

function merged(items: readonly Item[], source: readonly Item[]): Item[] {
  const kept = items.flatMap((item) => {
    const match = source.find(({ id }) => id === item.id);
    if (match === undefined) return { ...item, amount: item.amount ?? 0 };
    return match.amount === null ? [] : match;
  });
  return [...kept, ...source.filter(({ id }) => items.every((item) => item.id !== id))];
}

/** Their ids differ, and rise. */
function someItems(random: Random): Item[] {
  const ids = new Set(Array.from({ length: 12 }, () => below(ID_RANGE, random)));
  return [...ids]
    .sort((left, right) => left - right)
    .map((id) => ({
      id,
      part: PARTS[below(PARTS.length, random)],
      amount: random() < 0.2 ? null : below(100, random),
    }));
}

function queryOf(items: readonly Item[]): string {
  const rows = items.map(
    ({ id, part, amount }) => `(${id}, ${part === null ? 'NULL' : `'${part}'`}, ${amount ?? 'NULL'})`,
  );
  const columns = 'CAST(a AS BIGINT) AS id, CAST(b AS STRING) AS part, CAST(c AS BIGINT) AS amount';
  return `SELECT ${columns} FROM (VALUES ${rows.join(', ')}) AS v(a, b, c)`;
}

function arrowOf(items: readonly Item[]): string {
  return `arrow(${python(queryOf(items))})`;
}
