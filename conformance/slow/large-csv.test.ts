import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ROOT, scratchFolder } from '../../test/support/built.ts';
import { succeed } from '../../test/support/processes.ts';

const GIGABYTE = 1e9;
const BLOCK_ROWS = 100_000;
const GROUPS = 10;
const QUERY = 'SELECT shop, count(*) AS n, sum(quantity) AS total FROM sales GROUP BY shop ORDER BY shop';

/** A process of its own, so that its peak is the engine's alone. */
const PROGRAM = `
  const [entry, folder, warehouse, query] = process.argv.slice(1);
  import(entry).then(async ({ start }) => {
    const firesteel = await start({ folders: [folder], warehouse });
    const rows = await firesteel.session().query(query);
    await firesteel.close();
    const peakBytes = process.resourceUsage().maxRSS * 1024;
    console.log(JSON.stringify({ rows: rows.map((row) => Object.values(row).map(Number)), peakBytes }));
  });`;

/** Returns how many times the block of rows was written. */
function writeSales(path: string, bytes: number): number {
  const line = (id: number): string =>
    `${id},${id % GROUPS},2026-01-31,3,${id / 4},"Item ${id}, as ordered by telephone"\n`;
  const block = Buffer.from(Array.from({ length: BLOCK_ROWS }, (_, id) => line(id)).join(''));
  const repeats = Math.ceil(bytes / block.length);
  const file = openSync(path, 'w');
  writeSync(file, 'id,shop,day,quantity,price,note\n');
  for (let round = 0; round < repeats; round++) writeSync(file, block);
  closeSync(file);
  return repeats;
}

test('a CSV file of 5 GB is aggregated within 1 GB of resident memory', async ({ annotate }) => {
  const folder = scratchFolder();
  const groupRows = (writeSales(join(folder, 'sales.csv'), 5 * GIGABYTE) * BLOCK_ROWS) / GROUPS;
  const entry = pathToFileURL(join(ROOT, 'dist/index.js')).href;
  const output = await succeed([process.execPath, '-e', PROGRAM, entry, folder, scratchFolder(), QUERY]);
  const { rows, peakBytes } = JSON.parse(output);
  await annotate(`The peak was ${Math.round(peakBytes / 1e6)} MB.`);
  expect(rows).toEqual(Array.from({ length: GROUPS }, (_, shop) => [shop, groupRows, groupRows * 3]));
  expect(peakBytes).toBeLessThan(GIGABYTE);
});
