import { once } from 'node:events';
import fc from 'fast-check';
import { serialize } from 'pg-protocol';
import { expect, test } from 'vitest';
import type { WireClient } from '../../src/wire/client.ts';
import { useServer } from '../support/built.ts';
import { connectPg, connectWire, exchange, rowsOf } from '../support/clients.ts';

const server = useServer({ conf: { 'spark.sql.session.timeZone': 'UTC', 'spark.sql.timeType.enabled': 'true' } });
const { parse, bind, describe, execute, sync } = serialize;

/** An expression, and its value's OID, text and binary form in the Postgres protocol. */
const SAMPLES: [sql: string, oid: number, text: string, hex: string][] = [
  ['true', 16, 't', '01'],
  ['-3Y', 21, '-3', 'fffd'],
  ['300S', 21, '300', '012c'],
  ['70000', 23, '70000', '00011170'],
  ['-2L', 20, '-2', 'fffffffffffffffe'],
  ['9223372036854775807', 20, '9223372036854775807', '7fffffffffffffff'],
  ['0.1F', 700, '0.1', '3dcccccd'],
  ['1.5e-7', 701, '1.5e-07', '3e8421f5f40d8376'],
  ["double('-inf')", 701, '-Infinity', 'fff0000000000000'],
  ['-12345.60', 1700, '-12345.60', '0003000140000002000109291770'],
  ['0.00005', 1700, '0.00005', '0001fffe000000051388'],
  ["'né'", 25, 'né', '6ec3a9'],
  ["X'00ff'", 17, '\\x00ff', '00ff'],
  ["DATE'1999-12-31'", 1082, '1999-12-31', 'ffffffff'],
  ["DATE'0000-03-01'", 1082, '0001-03-01 BC', 'fff4dac7'],
  ["TIME'00:00:01.5'", 1083, '00:00:01.5', '000000000016e360'],
  ["TIMESTAMP_NTZ'2000-01-01 00:00:00.000001'", 1114, '2000-01-01 00:00:00.000001', '0000000000000001'],
  ["TIMESTAMP'2000-01-01 00:00:01'", 1184, '2000-01-01 00:00:01+00', '00000000000f4240'],
  ["INTERVAL '1-2' YEAR TO MONTH", 1186, '1 year 2 mons', '0000000000000000000000000000000e'],
  ["INTERVAL '-1 00:00:01' DAY TO SECOND", 1186, '-1 days -00:00:01', 'fffffffffff0bdc0ffffffff00000000'],
  ['array(7, NULL)', 1007, '{7,NULL}', '00000001000000010000001700000002000000010000000400000007ffffffff'],
  ["array('a \"', '')", 1009, '{"a \\"",""}', '00000001000000000000001900000002000000010000000361202200000000'],
  ['array(array(1), array(2, 3))', 114, '[[1],[2,3]]', Buffer.from('[[1],[2,3]]').toString('hex')],
  [
    "named_struct('n', 9007199254740993)",
    114,
    '{"n":9007199254740993}',
    Buffer.from('{"n":9007199254740993}').toString('hex'),
  ],
  ["parse_json('[1]')", 114, '[1]', '5b315d'],
  ["map(1, 'a')", 114, '{"1":"a"}', Buffer.from('{"1":"a"}').toString('hex')],
];

/** pg-protocol's parser reads every field as UTF-8, so a binary one is cut from the raw reply. */
async function binaryResult(client: WireClient, text: string): Promise<string> {
  await exchange(client, parse({ text }), sync());
  const arrival = once(client.socket, 'data');
  await exchange(client, bind({ binary: true }), execute(), sync());
  const [reply] = await arrival;
  const lengthAt = '2....D......'.length;
  return reply.toString('hex', lengthAt + 4, lengthAt + 4 + reply.readInt32BE(lengthAt));
}

test.for(SAMPLES)('%s as a result', async ([sql, oid, text, hex]) => {
  const client = await connectWire(server.address);
  const replies = await exchange(client, serialize.query(`SELECT ${sql}`));
  expect(replies.slice(0, 2)).toMatchObject([{ fields: [{ dataTypeID: oid }] }, { fields: [text] }]);
  expect(await binaryResult(client, `SELECT ${sql}`)).toBe(hex);
});

test.for(SAMPLES)('%s as a parameter of an inferred type', async ([sql, oid, text, hex]) => {
  const client = await connectWire(server.address);
  const described = await exchange(
    client,
    parse({ text: `SELECT coalesce($1, ${sql})` }),
    describe({ type: 'S' }),
    sync(),
  );
  expect(described[1]).toMatchObject({ dataTypeIDs: [oid] });
  for (const value of [text, Buffer.from(hex, 'hex')]) {
    expect((await exchange(client, bind({ values: [value] }), execute(), sync()))[1]).toMatchObject({ fields: [text] });
  }
});

test.for(SAMPLES)('%s as a parameter of a declared type', async ([, oid, text, hex]) => {
  const client = await connectWire(server.address);
  for (const value of [text, Buffer.from(hex, 'hex'), null]) {
    const replies = await exchange(
      client,
      parse({ text: 'SELECT $1', types: [oid] }),
      bind({ values: [value] }),
      execute(),
      sync(),
    );
    expect(replies[2]).toMatchObject({ fields: [value === null ? null : text] });
  }
});

test.for<[number, string | Buffer]>([
  [23, 'seven'],
  [23, Buffer.from([1])],
  [17, '\\xzz'],
  [1007, '{1,2'],
  [1184, Buffer.from('7fffffffffffffff', 'hex')],
])('a malformed parameter of type %i is an error', async ([oid, value]) => {
  const client = await connectWire(server.address);
  const replies = await exchange(
    client,
    parse({ text: 'SELECT $1', types: [oid] }),
    bind({ values: [value] }),
    execute(),
    sync(),
  );
  expect(replies.at(-2)).toMatchObject({ code: expect.stringMatching(/^22(018|P02)$/) });
});

test('a decimal column has its precision and scale as the type modifier', async () => {
  const { fields } = await (await connectPg(server.address)).query('SELECT CAST(1 AS DECIMAL(10, 2))');
  expect(fields[0].dataTypeModifier).toBe(655_366);
});

test('node-postgres gets back the values that it binds', async () => {
  const client = await connectPg(server.address);
  const values = [42, 1.5, true, new Date('2024-02-29T12:34:56.789Z'), Buffer.from([0, 255]), [1, null, 3]];
  const text = 'SELECT $1::int, $2::double, $3::boolean, $4::timestamp, $5::binary, $6::array<int>';
  expect((await client.query({ text, values, rowMode: 'array' })).rows).toEqual([values]);
});

test('any string comes back as it was bound, alone or in an array', async () => {
  const client = await connectPg(server.address);
  const strings = fc.oneof(
    fc.string({ unit: 'grapheme' }),
    fc.string({ unit: fc.constantFrom(...'\\\'"{}, $;', 'NULL') }),
  );
  const property = fc.asyncProperty(strings, fc.array(strings), async (one, many) => {
    const { rows } = await client.query('SELECT $1 AS one, $2::array<string> AS many', [one, many]);
    expect(rows).toEqual([{ one, many }]);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test('firesteel.output=spark sends every column as the text that spark-sql prints', async () => {
  const client = await connectWire(server.address, { 'firesteel.output': 'spark' });
  const replies = await exchange(client, serialize.query("SELECT true, array(1, 2), map('a', 1), 1e7, NULL"));
  expect(replies[0]).toMatchObject({ fields: Array(5).fill({ dataTypeID: 25 }) });
  expect(rowsOf(replies)).toEqual([['true', '[1,2]', '{"a":1}', '1.0E7', null]]);
});
