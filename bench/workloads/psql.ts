import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { postgresPrograms, startPostgres } from '../../conformance/support/postgres.ts';
import { generatedData } from '../data/generate.ts';
import { SALES_SCHEMA } from '../data/sales-columns.ts';
import { type Contestant, runAll } from '../engines/engine.ts';
import { startFiresteel } from '../engines/firesteel.ts';
import { totalFigure } from '../figures.ts';
import { runRace } from '../race.ts';
import type { Workload } from '../workload.ts';

export const psql: Workload = {
  name: 'psql',
  async measure(trial) {
    const programs = postgresPrograms();
    if (programs === undefined) throw new Error("This needs Debian's package postgresql.");
    const folder = generatedData('million-rows');
    const rival = throughPsql('PostgreSQL', trial.own(await startPostgres(programs)).port, folder);
    await runAll(rival, [
      `CREATE TABLE sales (${SALES_SCHEMA.replaceAll('STRING', 'TEXT').replace('DOUBLE', 'FLOAT8')})`,
      "\\copy sales FROM 'for_postgres.csv' CSV HEADER",
      'VACUUM FREEZE sales',
    ]);
    const ours = throughPsql('Firesteel', (await startFiresteel(trial, { folder })).port, folder);
    const outcome = await runRace(trial, { ours, rival, queries: [{ name: 'all-rows', sql: 'SELECT * FROM sales' }] });
    return [totalFigure('1M rows to psql', outcome.ours, outcome.rival, 1)];
  },
};

/** Times psql writing the rows to a file. The answer is a digest of its lines. */
function throughPsql(name: string, port: number, cwd: string): Contestant {
  const connection = ['--no-psqlrc', '-h', '127.0.0.1', '-p', `${port}`, '-U', 'postgres'];
  return {
    name,
    async run(sql) {
      const scratch = mkdtempSync(join(tmpdir(), 'psql-'));
      const output = join(scratch, 'rows');
      try {
        const started = performance.now();
        execFileSync('psql', [...connection, '--no-align', '-o', output, '-c', sql], { cwd });
        const ms = performance.now() - started;
        const lines = readFileSync(output, 'latin1').split('\n').sort();
        return { ms, rows: [[createHash('sha256').update(lines.join('\n')).digest('hex')]] };
      } finally {
        rmSync(scratch, { recursive: true });
      }
    },
  };
}
