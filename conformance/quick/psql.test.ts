import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../test/support/built.ts';
import { CLI, type Finished, run, type ServerProcess, serve } from '../../test/support/processes.ts';

/** Each call is one connection. */
function psql({ port }: ServerProcess, input: string): Promise<Finished> {
  const flags = ['--no-psqlrc', '--quiet', '--no-align', '--tuples-only', '--set', 'ON_ERROR_STOP=1'];
  return run(['psql', '-h', '127.0.0.1', '-p', `${port}`, ...flags], { input });
}

test('psql runs Spark SQL over the sample files', async () => {
  const { stdout, stderr } = await psql(
    await serve(CLI),
    `SELECT district, sum(docks) FROM stations GROUP BY district ORDER BY 2 DESC LIMIT 2;
     SELECT transform(array(0, 100), c -> c * 9 div 5 + 32), count(*) FROM weather;
     SELECT count(*) = (SELECT count(*) FROM trips) FROM trips JOIN stations ON from_station = station_id;`,
  );
  expect(stdout + stderr).toBe('Midtown|64\nNorthside|56\n{32,212}|14\nt\n');
});

test('psql shows where an error is', async () => {
  const { status, stderr } = await psql(await serve(CLI), 'SELECT nme FROM stations;');
  expect(stderr).toMatch(/ERROR: {2}\[UNRESOLVED_COLUMN.*\nLINE 1: SELECT nme FROM stations;\n {15}\^\n/);
  expect(status).toBe(3);
});

test('psql copies a query to a file, and the file to a table', async () => {
  const file = join(scratchFolder(), 'stations.csv');
  const { stdout, stderr } = await psql(
    await serve(CLI),
    `CREATE TABLE large (name STRING, docks INT);
     \\copy (SELECT name, docks FROM stations WHERE docks > 40) TO '${file}' CSV HEADER
     \\copy large FROM '${file}' CSV HEADER
     \\copy large TO stdout`,
  );
  expect(stdout + stderr).toMatch(/^Central Station\t4\d\n$/);
});

test('a temp view is private, and a global one is shared', async () => {
  const server = await serve(CLI);
  const created = await psql(
    server,
    'CREATE TEMP VIEW mine AS SELECT 1; CREATE GLOBAL TEMP VIEW ours AS SELECT 2; SELECT * FROM mine;',
  );
  expect(created.stdout).toBe('1\n');
  expect((await psql(server, 'SELECT * FROM global_temp.ours;')).stdout).toBe('2\n');
  expect((await psql(server, 'SELECT * FROM mine;')).stderr).toContain('TABLE_OR_VIEW_NOT_FOUND');
});
