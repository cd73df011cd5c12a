import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { Answer } from '../../src/cli/test/answer.ts';
import { difference } from '../../src/cli/test/compare.ts';
import { type Block, formatGolden, parseGolden } from '../../src/cli/test/golden-file.ts';
import { scratchFolder } from '../support/built.ts';
import { CLI, run, serve, succeed } from '../support/processes.ts';

const TEST = [...CLI, 'test', '--threads', '1'];
const SUM: Block = { sql: 'SELECT 1 + 1 AS two', schema: 'struct<two:int>', output: '2' };

function goldenFile(folder: string, name: string, blocks: Block[]): string {
  writeFileSync(join(folder, name), formatGolden(blocks));
  return join(folder, name);
}

test('shows a diff, writes JUnit XML and fails', async () => {
  const folder = scratchFolder();
  goldenFile(folder, 'sums.sql.out', [SUM, { sql: 'SELECT 1 < 2 AS b', schema: 'struct<b:boolean>', output: 'false' }]);
  const { status, stdout } = await run([...TEST, '.', '--junit', 'out/report.xml'], { cwd: folder });
  expect(stdout).toMatch(/FAIL sums.sql.out.*- false\n +\+ true\n.*1 passed, 1 failed/s);
  expect(status).toBe(1);
  const report = readFileSync(join(folder, 'out/report.xml'), 'utf8');
  expect(report).toContain('<testsuites tests="2" failures="1">');
  expect(report).toContain('name="SELECT 1 &#60; 2 AS b"><failure');
});

test('an input fails until --update has written its results, and again once it changes', async () => {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'inputs/math'), { recursive: true });
  const input = join(cwd, 'inputs/math/sums.sql');
  writeFileSync(input, `-- Sums\n${SUM.sql};\nSELECT 1 / 0;\n`);
  expect((await run([...TEST, '.'], { cwd })).status).toBe(1);
  await succeed([...TEST, input, '--update']);
  const written = parseGolden(readFileSync(join(cwd, 'results/math/sums.sql.out'), 'utf8'));
  expect(written).toMatchObject([SUM, { output: expect.stringContaining('"DIVIDE_BY_ZERO"') }]);
  expect(await succeed([...TEST, '.'], { cwd })).toContain('2 passed, 0 failed');
  writeFileSync(input, `${SUM.sql};\n`);
  expect(await run([...TEST, 'results'], { cwd })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('differ'),
  });
});

test('its own server is in UTC, takes --conf, and is cleaned between files', async () => {
  const folder = scratchFolder();
  const blocks = [
    { sql: 'CREATE GLOBAL TEMP VIEW once AS SELECT 1', schema: 'struct<>', output: '' },
    { sql: 'SELECT current_timezone() AS z, 1 / 0 AS q', schema: 'struct<z:string,q:double>', output: 'UTC\tNULL' },
  ];
  const files = ['a.sql.out', 'b.sql.out'].map((name) => goldenFile(folder, name, blocks));
  const output = await succeed([...TEST, ...files, '--conf', 'spark.sql.ansi.enabled=false'], {
    env: { TZ: 'Asia/Tokyo' },
  });
  expect(output).toContain('4 passed, 0 failed');
});

test('--url tests a running server', async () => {
  const { port } = await serve(CLI);
  const block = { sql: 'SELECT count(*) AS n FROM stations', schema: 'struct<n:bigint>', output: '8' };
  const file = goldenFile(scratchFolder(), 'samples.sql.out', [block]);
  expect(await succeed([...TEST, file, '--url', `postgres://127.0.0.1:${port}`])).toContain('1 passed');
});

test('finding nothing to run is a failure', async () => {
  expect((await run([...TEST, scratchFolder()])).status).toBe(1);
});

const PAIRS = 'struct<k:int,v:double>';
const rows = (...lines: string[]): Answer => ({ kind: 'rows', schema: PAIRS, lines });
const error = (errorClass: string): Answer => ({ kind: 'error', errorClass, message: errorClass });
const pairs = (tail: string): Block => ({
  sql: `SELECT * FROM t ${tail}`,
  schema: PAIRS,
  output: '1\t0.3\n1\t0.5\n2\t1.0',
});
const thrown = (output: string): Block => ({
  sql: 'SELECT f()',
  schema: 'struct<>',
  output: `a.SparkException\n${output}`,
});

test.for<[string, Block, Answer, boolean]>([
  ['any order without ORDER BY', pairs(''), rows('2\t1.0', '1\t0.5', '1\t0.3'), true],
  ['an ORDER BY in a subquery', pairs('JOIN (SELECT 1 ORDER BY 1)'), rows('2\t1.0', '1\t0.5', '1\t0.3'), true],
  ['a wrong order', pairs('ORDER BY k'), rows('2\t1.0', '1\t0.3', '1\t0.5'), false],
  ['swapped ties', pairs('ORDER BY t.`k` ASC LIMIT 9'), rows('1\t0.5', '1\t0.3', '2\t1.0'), true],
  ['swapped rows under a hidden key', pairs('ORDER BY other'), rows('1\t0.5', '1\t0.3', '2\t1.0'), false],
  ['a double off in its last digit', pairs(''), rows('1\t0.30000000000000004', '1\t0.5', '2\t1.0'), true],
  ['a double off in its tenth digit', pairs(''), rows('1\t0.3000000001', '1\t0.5', '2\t1.0'), false],
  ['a missing row', pairs(''), rows('1\t0.3', '1\t0.5'), false],
  ['other types', { ...pairs(''), schema: 'struct<k:bigint,v:double>' }, rows('1\t0.3', '1\t0.5', '2\t1.0'), false],
  ['an unexpected error', pairs(''), error('DIVIDE_BY_ZERO'), false],
  ['a missing error', thrown('oops'), rows(), false],
  ['the right class', thrown('"errorClass" : "A.B"'), error('A.B'), true],
  ['another subclass', thrown('"errorClass" : "A.B"'), error('A.C'), false],
  ['any class for an unnamed error', thrown('oops'), error('INVALID_ARGUMENT'), true],
  ['a class that shows no understanding', thrown('oops'), error('NOT_IMPLEMENTED'), false],
])('comparing %s', ([, expected, answer, matches]) => {
  expect(difference(expected, answer) === undefined).toBe(matches);
});
