import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseProperties } from '../../src/cli/settings.ts';
import { isComplete } from '../../src/cli/sql/prompt.ts';
import { ROOT, scratchFolder } from '../support/built.ts';
import { CLI, run, succeed } from '../support/processes.ts';

const SQL = [...CLI, 'sql', '--threads', '1'];
const QUERY = `SELECT * FROM VALUES (1, 'a,"b"', array(1.5)), (200, '', NULL) t(id, text, list)`;

test.for([
  ['table', ' id | text  | list\n----+-------+------\n  1 | a,"b" | [1.5]\n200 |       | NULL\n(2 rows)\n'],
  ['csv', 'id,text,list\n1,"a,""b""",[1.5]\n200,"",\n'],
  ['json', '{"id":1,"text":"a,\\"b\\"","list":[1.5]}\n{"id":200,"text":"","list":null}\n'],
])('prints rows as %s', async ([format, output]) => {
  expect(await succeed([...SQL, '--format', format, '-e', QUERY])).toBe(output);
});

test('runs a file or standard input over the given folder', async () => {
  const folder = scratchFolder();
  const script = 'CREATE TEMP VIEW v AS SELECT n + 1 AS next FROM numbers;\nSELECT * FROM v;\n';
  writeFileSync(join(folder, 'numbers.json'), '{"n": 1}\n');
  writeFileSync(join(folder, 'script.sql'), script);
  expect(await succeed([...SQL, folder, '--format', 'csv', '-f', join(folder, 'script.sql')])).toBe('next\n2\n');
  expect(await succeed([...SQL, folder, '--format', 'csv'], { input: script })).toBe('next\n2\n');
});

test('an error stops the script, and is pointed at', async () => {
  const { status, stdout, stderr } = await run([
    ...SQL,
    '--format',
    'csv',
    '-e',
    'SELECT 1 AS a;\nSELECT nope; SELECT 3',
  ]);
  expect({ status, stdout }).toEqual({ status: 1, stdout: 'a\n1\n' });
  expect(stderr).toMatch(/^Error: \[UNRESOLVED_COLUMN.*\nLine 2: SELECT nope; SELECT 3\n {15}\^\n/);
});

test('--udf makes each export a function', async () => {
  const flags = ['--udf', join(ROOT, 'test/api/udf-module.js'), '--format', 'csv'];
  expect(await succeed([...SQL, ...flags, '-e', 'SELECT twice(21) AS a, halves(1) AS b'])).toBe('a,b\n42,0.5\n');
});

test('settings come from the properties file, then from --conf or its variable', async () => {
  const file = join(scratchFolder(), 'spark-defaults.conf');
  writeFileSync(file, 'team.a  file\nteam.b  file\n');
  const env = { FIRESTEEL_PROPERTIES_FILE: file, FIRESTEEL_CONF: 'team.b=x,y team.c=z', FIRESTEEL_FORMAT: 'json' };
  const values = async (...flags: string[]): Promise<string[]> => {
    const output = await succeed([...SQL, ...flags, '-e', 'SET team.a; SET team.b'], { env });
    return output
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).value);
  };
  expect(await values()).toEqual(['file', 'x,y']);
  expect(await values('--conf', 'team.a=1', '--conf', 'team.b=2')).toEqual(['1', '2']);
});

test('properties are read as Java reads them', () => {
  const text = '# note \\\n a.b   one two \r\nc=1\nd : x=y\ne long \\\n   line\nf C:\\\\\ng \\u00e9\\t\nh\n';
  expect(parseProperties(text)).toEqual({
    'a.b': 'one two',
    c: '1',
    d: 'x=y',
    e: 'long line',
    f: 'C:\\',
    g: 'é\t',
    h: '',
  });
});

test.for<[string, boolean]>([
  ['SELECT 1', false],
  ["SELECT 1; -- it's done", true],
  ["SELECT 'a;", false],
  ['SELECT 1 /* ;', false],
  ['BEGIN;', true],
  ['BEGIN IF true THEN SELECT 1; END IF;', false],
  ['BEGIN SELECT 1; END;', true],
])('the prompt takes %j as complete: %s', ([sql, complete]) => {
  expect(isComplete(sql)).toBe(complete);
});
