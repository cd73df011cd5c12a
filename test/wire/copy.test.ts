import fc from 'fast-check';
import { serialize } from 'pg-protocol';
import type { CopyDataMessage } from 'pg-protocol/dist/messages.js';
import { expect, test } from 'vitest';
import { copyLayout } from '../../src/results/postgres/copy-layout.ts';
import { BinaryRecords } from '../../src/session/client-data/copy/binary-records.ts';
import { LineRecords } from '../../src/session/client-data/copy/line-records.ts';
import type { WireClient } from '../../src/wire/client.ts';
import { useServer } from '../support/built.ts';
import { connectPg, connectWire, exchange } from '../support/clients.ts';

const server = useServer();
const { query, copyData, copyDone, copyFail } = serialize;
const LAYOUTS = ['', "DELIMITER '|' NULL 'nø'", 'CSV HEADER', "(FORMAT csv, QUOTE '|', ESCAPE '!')", '(FORMAT binary)'];

async function copyOut(client: WireClient, sql: string): Promise<Buffer> {
  const replies = await exchange(client, query(sql));
  expect(replies.at(-2)).toMatchObject({ text: expect.stringMatching(/^COPY \d+$/) });
  return Buffer.concat(replies.flatMap((reply) => (reply as CopyDataMessage).chunk ?? []));
}

/** Gives the tag or the error. */
async function copyIn(
  client: WireClient,
  sql: string,
  data: Buffer | string,
  messageBytes = 1 << 16,
): Promise<unknown> {
  const bytes = Buffer.from(data);
  client.send(query(sql));
  for (let at = 0; at < bytes.length; at += messageBytes) client.send(copyData(bytes.subarray(at, at + messageBytes)));
  return (await exchange(client, copyDone())).at(-2);
}

test('text and CSV are written as Postgres writes them', async () => {
  const client = await connectWire(server.address);
  const rows = String.raw`(SELECT * FROM VALUES (1, 'a\tb\\'), (2, ''), (3, NULL), (4, 'x,"y"') t(id, note)) TO STDOUT`;
  const text = async (options: string): Promise<string> => String(await copyOut(client, `COPY ${rows} ${options}`));
  expect(await text('')).toBe('1\ta\\tb\\\\\n2\t\n3\t\\N\n4\tx,"y"\n');
  expect(await text('WITH CSV HEADER')).toBe('id,note\n1,a\tb\\\n2,""\n3,\n4,"x,""y"""\n');
  expect(await text('(FORMAT csv, FORCE_QUOTE (id))')).toMatch(/^"1",a/);
});

test.for(['text', 'csv', 'binary'])('%s data gives the same records wherever it is cut', async (format) => {
  const client = await connectWire(server.address);
  const rows = String.raw`SELECT * FROM VALUES ('a\r\n"ø"', 1), ('\\', NULL), ('', 3)`;
  const data = await copyOut(client, `COPY (${rows}) TO STDOUT (FORMAT ${format})`);
  const layout = copyLayout(new Map([['format', format]]));
  function recordsOf(parts: readonly Buffer[]): unknown[] {
    const splitter = format === 'binary' ? new BinaryRecords() : new LineRecords(layout, ['text', 'number']);
    return [...parts.flatMap((part) => splitter.push(part)), ...splitter.end()];
  }
  expect(recordsOf([data])).toHaveLength(3);
  expect(recordsOf(Array.from(data, (byte) => Buffer.of(byte)))).toEqual(recordsOf([data]));
});

test.for(LAYOUTS)('every type survives a COPY out and in, a byte at a time: %s', async (layout) => {
  const client = await connectWire(server.address);
  await client.query(`CREATE OR REPLACE TEMP VIEW original AS SELECT true a, 1Y b, -9223372036854775808L c, 1.5F d,
    double('NaN') e, -12.340BD f, X'005C' g, DATE'0001-02-03' h, TIMESTAMP'2024-01-02 03:04:05.678901' i,
    TIMESTAMP_NTZ'1969-12-31 23:59:59' j, INTERVAL '1 02' DAY TO HOUR k, array('a,b', NULL) l, map('k', 1.50) m,
    named_struct('x', array(1)) n, parse_json('{"v":1}') o, array(1.5BD) p, int(NULL) q;
    DROP TABLE IF EXISTS copied; CREATE TABLE copied AS SELECT * FROM original LIMIT 0`);
  const data = await copyOut(client, `COPY original TO STDOUT ${layout}`);
  expect(await copyIn(client, `COPY copied FROM STDIN ${layout}`, data, 1)).toMatchObject({ text: 'COPY 1' });
  expect(await client.query('TABLE copied')).toEqual(await client.query('TABLE original'));
});

test.for(LAYOUTS)('any string survives a COPY out and in: %s', async (layout) => {
  const [client, binder] = [await connectWire(server.address), await connectPg(server.address)];
  const piece = fc.constantFrom('\\', '.', 'N', '"', ',', '|', '!', '\n', '\r', '\t', 'né', ' ', '😀');
  const strings = fc.sample(fc.option(fc.string({ unit: piece, maxLength: 4 })), { seed: 1, numRuns: 2000 });
  await client.query('DROP TABLE IF EXISTS sent; DROP TABLE IF EXISTS got; CREATE TABLE got (s STRING)');
  await binder.query('CREATE TABLE sent AS SELECT explode($1::array<string>) AS s', [strings]);
  await copyIn(client, `COPY got FROM STDIN ${layout}`, await copyOut(client, `COPY sent TO STDOUT ${layout}`), 7);
  expect((await client.query('TABLE got')).rows.flat()).toEqual(strings);
});

test('COPY fills defaults and partitions, and the statements after it see its rows', async () => {
  const client = await connectWire(server.address);
  await client.query(
    "CREATE TABLE parts (id INT, note STRING DEFAULT 'none', day INT) USING parquet PARTITIONED BY (day)",
  );
  client.send(query('COPY "parts" ("day", id) FROM STDIN; SELECT count(*) FROM parts'));
  const replies = await exchange(client, copyData(Buffer.from('1\t\\061\r\n2\t\\x32\r\n\\.\r\n')), copyDone());
  expect(replies).toContainEqual(expect.objectContaining({ fields: ['2'] }));
  expect((await client.query('SELECT * FROM parts ORDER BY id')).rows).toEqual([
    ['1', 'none', '1'],
    ['2', 'none', '2'],
  ]);
});

test('a COPY that fails or is given up writes nothing, however much came before', async () => {
  const client = await connectWire(server.address);
  await client.query('CREATE TABLE strict (id INT, note VARCHAR(9000))');
  const sql = 'COPY strict FROM STDIN CSV';
  const many = `1,${'x'.repeat(9000)}\n`.repeat(2000);
  expect(await copyIn(client, sql, `${many}one,x\n`)).toMatchObject({
    message: expect.stringContaining('Row 2001, column id'),
  });
  expect(await copyIn(client, sql, '1,a,b\n')).toMatchObject({ code: '22P04' });
  expect(await copyIn(client, sql, '1,"open\n')).toMatchObject({ code: '22P04' });
  expect(await copyIn(client, sql, `1,${'x'.repeat(9001)}`)).toMatchObject({ name: 'error' });
  expect(await copyIn(client, 'COPY strict FROM STDIN BINARY', '1,a\n')).toMatchObject({ code: '22P04' });
  const givenUp = await exchange(client, query(sql), copyData(Buffer.from('1,a\n')), copyFail('no more'));
  expect(givenUp.at(-2)).toMatchObject({ code: '57014' });
  expect((await client.query('TABLE strict')).rows).toEqual([]);
  expect(await copyIn(client, sql, `${many}2,x`)).toMatchObject({ text: 'COPY 2001' });
  expect((await client.query('SELECT sum(id) FROM strict')).rows).toEqual([['2002']]);
});

test.for([
  ["TO 'rows.csv'", '0A000'],
  ['TO STDOUT (FORMAT xml)', '22023'],
  ["TO STDOUT (DELIMITER 'ab')", '22023'],
  ['TO STDOUT (FORMAT binary, HEADER)', '22023'],
])('COPY %s is refused', async ([rest, code]) => {
  const client = await connectWire(server.address);
  await expect(client.query(`COPY (SELECT 1) ${rest}`)).rejects.toMatchObject({ code });
});
