import { once } from 'node:events';
import { connect } from 'node:net';
import { serialize } from 'pg-protocol';
import { expect, test } from 'vitest';
import type { Random } from '../../conformance/differential/random.ts';
import { useServer } from '../support/built.ts';
import { connectWire, exchange } from '../support/clients.ts';
import { CASES, FUZZ_TIMEOUT_MS, seededRandom, unlessHung } from './campaign.ts';

const server = useServer({ threads: 1 });

const NAMES = ['', '', '', 'a', '__proto__'];
/** Those of bool, bytea, the integers, text, oid, json, the floats, arrays, dates and times, numeric, uuid and jsonb. */
const TYPE_OIDS = [
  0, 16, 17, 20, 21, 23, 25, 26, 114, 700, 701, 1007, 1009, 1082, 1083, 1114, 1184, 1186, 1700, 2950, 3802,
];
const WITH_PARAMETER = ['SELECT $1', 'SELECT $1 + 1', 'SELECT $1::date', 'SELECT * FROM range(5) LIMIT $1', 'SELECT ?'];
const STATEMENTS = [
  ...WITH_PARAMETER,
  ...['', ';', 'SELECT 1; SELECT 2', 'SELECT 1 / (id - 3) FROM range(9)', "SELECT array(1), map('a', 1.5), now()"],
  ...['BEGIN', 'COMMIT', 'ROLLBACK', 'SAVEPOINT a', 'ROLLBACK TO a', 'DISCARD ALL', 'DEALLOCATE ALL', 'CLOSE a'],
  ...['DECLARE a CURSOR FOR SELECT * FROM range(9)', 'FETCH 2 FROM a', 'PREPARE a AS SELECT $1', 'EXECUTE a(1)'],
  ...['COPY t FROM STDIN', 'COPY t FROM STDIN (FORMAT csv)', 'COPY t FROM STDIN (FORMAT binary)', 'COPY t TO STDOUT'],
];
const TEXTS = [
  '',
  '1',
  '-1',
  '1e999',
  'NaN',
  'infinity',
  '{1,{2}}',
  '{"a"',
  '2024-02-30',
  '\\x1',
  '1\ta\n',
  '1,"a\n',
  '\\.',
];
const EDGE_WORDS = [0, 1, 2, -1, -2, 23, 0xc000 << 16, 0x7fffffff, -0x80000000];
const BINARY_COPY_HEADER = Buffer.from('PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0', 'latin1');

function someBytes(random: Random): Buffer {
  if (random.chance(0.4)) return Buffer.from(random.pick(TEXTS));
  const words = Int32Array.from(random.several(0, 7, () => random.pick(EDGE_WORDS)));
  return Buffer.from(words.buffer)
    .swap32()
    .subarray(random.chance(0.8) ? 0 : 2);
}

function someValue(random: Random): Buffer | string | null {
  return random.pick([null, random.pick(TEXTS), someBytes(random), someBytes(random)]);
}

/** A few messages that make sense together. */
function someMessages(random: Random): Buffer[] {
  const [statement, portal] = [random.pick(NAMES), random.pick(NAMES)];
  const type = random.pick(['S', 'P'] as const);
  const parse = (texts: string[]): Buffer =>
    serialize.parse({
      name: statement,
      text: random.pick(texts),
      types: random.several(0, 1, () => random.pick(TYPE_OIDS)),
    });
  const bind = (count: number): Buffer => {
    const values = random.several(count, count, () => someValue(random));
    return serialize.bind({ statement, portal, binary: random.chance(0.5), values });
  };
  const execute = serialize.execute({ portal, rows: random.pick([0, 0, 1, 2 ** 32 - 1]) });
  const copyData = Buffer.concat([random.chance(0.3) ? BINARY_COPY_HEADER : Buffer.alloc(0), someBytes(random)]);
  return random.pick([
    [serialize.query(random.pick(STATEMENTS))],
    [parse(STATEMENTS), bind(0), serialize.describe({ type, name: portal }), execute],
    [parse(WITH_PARAMETER), bind(1), execute, serialize.sync()],
    [parse(WITH_PARAMETER), bind(1), execute, serialize.sync()],
    [random.pick([execute, bind(2), serialize.close({ type, name: portal }), serialize.flush(), serialize.sync()])],
    [serialize.copyData(copyData), random.pick([serialize.copyDone(), serialize.copyFail('no')])],
  ]);
}

function damaged(message: Buffer, random: Random): Buffer {
  const copy = Buffer.from(message);
  copy[random.between(0, copy.length - 1)] = random.pick([0, 1, 0x7f, 0x80, 0xff, random.between(0, 255)]);
  return random.chance(0.1) ? copy.subarray(0, random.between(0, copy.length)) : copy;
}

function conversation(random: Random): Buffer {
  const startup = serialize.startup({ user: 'ada', database: random.pick(['spark', 'pg', 'any']) });
  const table = serialize.query('CREATE TEMP TABLE t (a INT, b TEXT)');
  const messages = [startup, table, ...random.several(1, 8, () => someMessages(random)).flat(), serialize.sync()];
  const sent = messages.map((message) => (random.chance(0.04) ? damaged(message, random) : message));
  return Buffer.concat([...sent, serialize.end()]);
}

/** All that the server says before it hangs up. Damage can leave it waiting for the rest of a message, so we then do. */
async function repliesTo(bytes: Buffer): Promise<string> {
  const socket = connect({ host: '127.0.0.1', port: server.address.port, noDelay: true });
  let replies = '';
  socket.on('data', (chunk) => {
    replies += chunk.toString('latin1');
  });
  socket.setTimeout(100, () => socket.end());
  socket.write(bytes);
  await unlessHung(once(socket, 'close').catch(() => socket.destroy()));
  return replies;
}

test('messages in any order, some of them damaged', { timeout: FUZZ_TIMEOUT_MS }, async () => {
  const random = seededRandom('wire');
  const bystander = await connectWire(server.address);
  await bystander.query("SELECT upper('a')::text");
  const faults: string[] = [];
  let withRows = 0;
  for (let count = 0; count < CASES / 3; count++) {
    const bytes = conversation(random);
    const replies = await repliesTo(bytes);
    const fault = /\[(INTERNAL_ERROR|WORKER_LOST).*?\0\0/s.exec(replies);
    if (fault !== null) faults.push(`${JSON.stringify(bytes.toString('latin1'))}\n  ${fault[0]}`);
    if (replies.includes('SELECT ')) withRows++;
  }
  expect(faults).toEqual([]);
  expect(withRows).toBeGreaterThan(0);
  expect((await bystander.query('SELECT 1')).rows).toEqual([['1']]);
});

test('a parameter that no cast can make a number is refused as a LIMIT', async () => {
  const intArray = 1007;
  const parse = serialize.parse({ text: 'SELECT 1 LIMIT $1', types: [intArray] });
  const messages = [parse, serialize.bind({ values: [null] }), serialize.execute(), serialize.sync()];
  const replies = await exchange(await connectWire(server.address, { database: 'spark' }), ...messages);
  expect(replies.find(({ name }) => name === 'error')).toMatchObject({
    message: expect.stringContaining('INVALID_LIMIT_LIKE_EXPRESSION.DATA_TYPE'),
  });
});
