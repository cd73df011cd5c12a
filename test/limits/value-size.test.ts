import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, useServer } from '../support/built.ts';
import { connectWire } from '../support/clients.ts';
import { serve } from '../support/processes.ts';

const server = useServer({ threads: 1 });

/** A megabyte that is not a constant. */
const BIG = "repeat('x', 1048576 + int(id))";

test.for([
  "repeat('ab', 2000000000)",
  'space(2000000000)',
  "lpad('a', 2000000000, 'xy')",
  "rpad(x'00', 2000000000, x'01')",
  "format_string('%2000000000d', 1)",
  `replace(repeat('a', 1000), 'a', ${BIG})`,
  `regexp_replace(repeat('a', 1000), 'a', ${BIG})`,
  `array_join(sequence(1, 1000), ${BIG})`,
  `concat(${Array(300).fill(BIG)})`,
  `concat_ws(${BIG}, split(repeat('a,', 1000), ','))`,
  `concat(${Array(40).fill('array_repeat(id, 1000000)')})`,
  'sequence(1, 2000000000)',
  'array_repeat(1, 2000000000)',
  'array_repeat(array_repeat(1, 100000), 100000)',
  `array_repeat(${BIG}, 1000)`,
  'array_insert(array(1), 2000000000, 1)',
  `transform(sequence(1, 1000), n -> ${BIG})`,
  `zip_with(sequence(1, 1000), array(), (a, b) -> ${BIG})`,
  "aggregate(sequence(1, 99), repeat('x', 30000000), (text, n) -> concat(text, text, text, text, text, text, text, text, text))",
  "(SELECT listagg(string(id), repeat('x', 1000000)) FROM range(1000))",
])('case %# is too large a value', async (value) => {
  const client = await connectWire(server.address, { database: 'spark' });
  await expect(client.query(`SELECT ${value} FROM range(1)`)).rejects.toThrow(/VALUE_TOO_LARGE.*limit\D+\d+/);
});

test.for([
  "SELECT size(collect_list(repeat('x', 100000) || id)) FROM range(100000)",
  "SELECT size(collect_set(repeat('x', 10000) || id)) FROM range(1000000)",
])('values that together would fill the heap fail only their query: %s', async (sql) => {
  const command = [process.execPath, '--max-old-space-size=200', join(ROOT, 'dist/cli.js'), '--threads', '1'];
  const client = await connectWire(await serve(command), { database: 'spark' });
  await expect(client.query(sql)).rejects.toThrow(/MEMORY_LIMIT_EXCEEDED.*limit of \d+ MB/);
  expect((await client.query("SELECT length(repeat('x', 10000000))")).rows).toEqual([['10000000']]);
});
