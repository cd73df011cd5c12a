import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkAnswer } from '../check-answer.ts';
import { type Answer, type Engine, runAll } from '../engines/engine.ts';
import { startFiresteel } from '../engines/firesteel.ts';
import { startDeltaRs, startDeltaSpark } from '../engines/peers.ts';
import type { Figure, Trial, Workload } from '../workload.ts';

const RUNS = 3;
/** The last checkpoint is then 99 commits back, which is the most at this interval. */
const COMMITS = 10_000;
const CHECKPOINT_INTERVAL = 100;

const TABLE_ROWS = 10_000_000;
const FILE_ROWS = 500_000;
/** The source updates 80,000 rows of the last four files, and has 20,000 new ones. */
const SOURCE_IDS = `range(${TABLE_ROWS - 4 * FILE_ROWS}, ${TABLE_ROWS + FILE_ROWS}, 25)`;
const TOUCHED_FILES = 4;
const SUMMARY = 'count(*), sum(id), sum(quantity), sum(price), count(DISTINCT note)';

export const deltaLog: Workload = {
  name: 'delta-log',
  async measure(trial) {
    const { folder, ours } = await startOnScratch(trial);
    const original = join(folder, 'original');
    await ours.run(`CREATE TABLE delta.\`${original}\` (id BIGINT, note STRING) USING delta
      TBLPROPERTIES (delta.checkpointInterval = ${CHECKPOINT_INTERVAL})`);
    for (let id = 1; id < COMMITS; id++)
      await ours.run(`INSERT INTO delta.\`${original}\` VALUES (${id}, 'note ${id}')`);
    const deltaRs = await startDeltaRs(trial);
    const times: [number[], number[]] = [[], []];
    for (let run = 0; run < (trial.runs ?? RUNS); run++) {
      // Firesteel remembers a table by its path, so each run has another.
      const copy = join(folder, `copy-${run}`);
      cpSync(join(original, '_delta_log'), join(copy, '_delta_log'), { recursive: true });
      const detail = await ours.run(`DESCRIBE DETAIL delta.\`${copy}\``);
      const opened = await deltaRs.run(`[(len(table("${copy}").file_uris()),)]`);
      checkAnswer('the number of files', opened.rows, { ms: 0, rows: [[detail.rows[0][9]]] });
      times[0].push(detail.ms);
      times[1].push(opened.ms);
    }
    return [figure('Opening a Delta table of 10,000 commits', times[0], deltaRs, times[1], 2)];
  },
};

export const deltaMerge: Workload = {
  name: 'delta-merge',
  async measure(trial) {
    const { folder, ours } = await startOnScratch(trial);
    const [original, source] = [join(folder, 'original'), join(folder, 'source')];
    await runAll(ours, [
      `INSERT OVERWRITE DIRECTORY '${source}' USING parquet ${ordersOf(SOURCE_IDS, 1)}`,
      `SET spark.sql.files.maxRecordsPerFile = ${FILE_ROWS}`,
      `CREATE TABLE delta.\`${original}\` USING delta AS ${ordersOf(`range(${TABLE_ROWS})`, 0)}`,
      'RESET spark.sql.files.maxRecordsPerFile',
    ]);
    const [deltaRs, spark] = [await startDeltaRs(trial), await startDeltaSpark(trial, 'large')];
    const times: [number[], number[], number[]] = [[], [], []];
    for (let run = 0; run < (trial.runs ?? RUNS); run++) {
      const summaries: Answer[] = [];
      for (const [index, engine] of [ours, deltaRs, spark].entries()) {
        const copy = join(folder, `copy-${run}-${index}`);
        cpSync(original, copy, { recursive: true });
        times[index].push((await engine.run((engine === deltaRs ? mergeCall : mergeSql)(copy, source))).ms);
        if (engine === ours) await checkTouchedFiles(ours, copy);
        summaries.push(await ours.run(`SELECT ${SUMMARY} FROM delta.\`${copy}\``));
        rmSync(copy, { recursive: true });
      }
      for (const theirs of summaries.slice(1)) checkAnswer('the merged table', theirs.rows, summaries[0]);
    }
    const title = 'MERGE of 100,000 rows into 10M';
    return [figure(title, times[0], deltaRs, times[1], 2), figure(title, times[0], spark, times[2], 0.2)];
  },
};

async function startOnScratch(trial: Trial): Promise<{ folder: string; ours: Engine }> {
  const folder = mkdtempSync(join(tmpdir(), 'firesteel-'));
  trial.own({ stop: async () => rmSync(folder, { recursive: true, force: true }) });
  return { folder, ours: await startFiresteel(trial, { flags: ['--warehouse', folder] }) };
}

function ordersOf(ids: string, seed: number): string {
  const pick = (salt: number, count: number): string => `pmod(hash(id, ${salt}, ${seed}), ${count})`;
  return `SELECT id, ${pick(1, 1_000_000)} AS customer, ${pick(2, 50)} AS quantity,
    CAST(${pick(3, 100_000)} / 100 AS DECIMAL(12, 2)) AS price, date_add(DATE '2020-01-01', ${pick(4, 2000)}) AS day,
    concat('note ', ${pick(5, 1000)}) AS note FROM ${ids}`;
}

function mergeSql(table: string, source: string): string {
  return `MERGE INTO delta.\`${table}\` t USING parquet.\`${source}\` s ON t.id = s.id
    WHEN MATCHED THEN UPDATE SET * WHEN NOT MATCHED THEN INSERT *`;
}

function mergeCall(table: string, source: string): string {
  const merger = `table("${table}").merge(read_parquet("${source}"), "t.id = s.id", source_alias="s", target_alias="t", streamed_exec=False)`;
  return `${merger}.when_matched_update_all().when_not_matched_insert_all().execute()`;
}

async function checkTouchedFiles(ours: Engine, table: string): Promise<void> {
  const files = (version: number): string =>
    `SELECT DISTINCT input_file_name() FROM delta.\`${table}\` VERSION AS OF ${version}`;
  const removed = await ours.run(`SELECT count(*) FROM (${files(0)} EXCEPT ${files(1)})`);
  checkAnswer('the number of rewritten files', [[`${TOUCHED_FILES}`]], removed);
}

function figure(
  title: string,
  ours: readonly number[],
  rival: Engine,
  theirs: readonly number[],
  target: number,
): Figure {
  return { title, unit: 'ms', ours: Math.min(...ours), rival: rival.name, theirs: Math.min(...theirs), target };
}
