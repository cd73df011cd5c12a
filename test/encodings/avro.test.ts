import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AvroInput, AvroOutput } from '../../src/functions/avro/codec/binary.ts';
import { avroDecoder } from '../../src/functions/avro/codec/decoder.ts';
import { parseAvroSchema } from '../../src/functions/avro/codec/schema.ts';
import { toExact } from '../../src/types/exact.ts';
import { useServer } from '../support/built.ts';

const RUNS = { seed: 2009, numRuns: 500 };
const server = useServer();

async function textOf(expression: string): Promise<unknown> {
  const [{ text }] = await server.firesteel.session().query(`SELECT CAST(${expression} AS STRING) AS text`);
  return text;
}

function record(fields: Record<string, unknown>): object {
  return { type: 'record', name: 'r', fields: Object.entries(fields).map(([name, type]) => ({ name, type })) };
}

// The bytes follow from the rules in the Avro specification.
test.each<[string, unknown, string, string]>([
  ['-64', 'int', '7F', '-64'],
  ['64L', 'long', '8001', '64'],
  ["'foo'", ['null', 'string'], '0206666F6F', 'foo'],
  ['array(3L, 27L)', { type: 'array', items: 'long' }, '04063600', '[3, 27]'],
  ["map('a', true)", { type: 'map', values: 'boolean' }, '0202610100', '{a -> true}'],
  ["'B'", { type: 'enum', name: 'e', symbols: ['A', 'B'] }, '02', 'B'],
  ['1.5F', 'float', '0000C03F', '1.5'],
  ['-1.28', { type: 'bytes', logicalType: 'decimal', precision: 3, scale: 2 }, '0280', '-1.28'],
  ['-0.1', { type: 'fixed', name: 'f', size: 2, logicalType: 'decimal', precision: 1, scale: 1 }, 'FFFF', '-0.1'],
  ["DATE'1970-01-03'", { type: 'int', logicalType: 'date' }, '04', '1970-01-03'],
  [
    "TIMESTAMP_NTZ'1970-01-01 00:00:00.0019'",
    { type: 'long', logicalType: 'local-timestamp-millis' },
    '02',
    '1970-01-01 00:00:00.001',
  ],
  ["named_struct('B', 'x', 'a', 1)", record({ a: 'int', b: 'string', c: ['int', 'null'] }), '02027802', '{1, x, null}'],
  ["named_struct('member0', int(NULL), 'member1', 'x')", ['int', 'string'], '020278', '{null, x}'],
])('%s is written and read by its schema', async (value, schema, hex, text) => {
  const json = JSON.stringify(schema);
  expect(await textOf(`hex(to_avro(${value}, '${json}'))`)).toBe(hex);
  expect(await textOf(`from_avro(X'${hex}', '${json}')`)).toBe(text);
});

test('without a schema, only what can be NULL is a union', async () => {
  expect(await textOf("hex(to_avro(named_struct('a', 1, 'b', array(2, NULL))))")).toBe('020400040200');
});

test('malformed bytes fail, unless the mode is PERMISSIVE', async () => {
  const call = `from_avro(X'0A61', '${JSON.stringify(record({ s: 'string' }))}'`;
  await expect(textOf(`${call})`)).rejects.toThrow('[MALFORMED_RECORD_IN_PARSING');
  expect(await textOf(`${call}, map('mode', 'PERMISSIVE'))`)).toBe('{null}');
});

test.each([
  [`to_avro('a', '"int"')`, 'cannot be written'],
  [`to_avro(array(int(NULL)), '{"type":"array","items":"int"}')`, 'AVRO_CANNOT_WRITE_NULL_FIELD'],
  [`schema_of_avro('${JSON.stringify(record({ next: ['null', 'r'] }))}')`, 'contains itself'],
  [`schema_of_avro('{')`, 'not JSON'],
  [`from_avro(X'FEFFFFFF0F', '{"type":"array","items":"null"}')`, 'too many items'],
])('%s is refused', async (expression, message) => {
  await expect(textOf(expression)).rejects.toThrow(message);
});

test('every long survives a round trip', () => {
  const decode = avroDecoder(parseAvroSchema('"long"'));
  const longs = fc.tuple(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.bigInt(0n, 63n));
  const survives = ([bits, shift]: [bigint, bigint]): boolean => {
    const value = toExact(bits >> shift);
    return decode(new AvroInput(new AvroOutput().long(value).copy())) === value;
  };
  fc.assert(fc.property(longs, survives), RUNS);
});
