import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import { serialize } from 'pg-protocol';
import type { BackendMessage, ParameterStatusMessage } from 'pg-protocol/dist/messages.js';
import { expect, onTestFinished, test } from 'vitest';
import { WireClient } from '../../src/wire/client.ts';
import { useServer } from '../support/built.ts';
import { connectWire, exchange, namesOf } from '../support/clients.ts';

const server = useServer();

function rawSocket(): Socket {
  const socket = connect(server.address);
  onTestFinished(() => void socket.destroy());
  return socket;
}

async function replyTo(socket: Socket, request: Buffer): Promise<Buffer> {
  socket.write(request);
  return (await once(socket, 'data'))[0];
}

function statusOf(messages: BackendMessage[]): Record<string, string> {
  const reports = messages.filter((message): message is ParameterStatusMessage => message.name === 'parameterStatus');
  return Object.fromEntries(reports.map((report) => [report.parameterName, report.parameterValue]));
}

async function settingOf(client: WireClient, name: string): Promise<string | null> {
  return (await client.query(`SET ${name}`)).rows[0][1];
}

test('reports its settings at startup, and again only when they change', async () => {
  const client = await WireClient.open(server.address);
  const greeting = await exchange(client, serialize.startup({ user: 'ada', application_name: 'report' }));
  expect(namesOf(greeting)).toEqual(expect.arrayContaining(['authenticationOk', 'backendKeyData']));
  expect(statusOf(greeting)).toMatchObject({
    server_version: expect.stringMatching(/^\d+\.\d+/),
    client_encoding: 'UTF8',
    DateStyle: 'ISO, MDY',
    TimeZone: 'UTC',
    integer_datetimes: 'on',
    standard_conforming_strings: 'off',
    application_name: 'report',
  });
  const changed = await exchange(client, serialize.query("SET TIME ZONE 'Asia/Tokyo'"));
  expect(statusOf(changed)).toEqual({ TimeZone: 'Asia/Tokyo' });
  expect(statusOf(await exchange(client, serialize.query('SELECT 1')))).toEqual({});
  client.close();
});

test('declines GSS and SSL, then goes on', async () => {
  const socket = rawSocket();
  const gssRequest = serialize.requestSsl();
  gssRequest.writeInt32BE(80_877_104, 4);
  expect(String(await replyTo(socket, gssRequest))).toBe('N');
  expect(String(await replyTo(socket, serialize.requestSsl()))).toBe('N');
  expect(String(await replyTo(socket, serialize.startup({ user: 'ada' })))).toMatch(/^R/);
});

test('negotiates a newer protocol down, and names the options that it does not know', async () => {
  const startup = serialize.startup({ user: 'ada', '_pq_.novelty': 'on' });
  startup.writeInt16BE(2, 6);
  const reply = await replyTo(rawSocket(), startup);
  expect(reply.toString('latin1', 0, 27)).toBe('v\0\0\0\x19\0\x03\0\0\0\0\0\x01_pq_.novelty\0R');
});

test('takes settings as parameters and through options, and RESET returns to them', async () => {
  const options = '-c spark.sql.ansi.enabled=false -c team.name=data\\ lab --team.size=3';
  const client = await connectWire(server.address, { 'team.city': 'Oslo', options });
  expect((await client.query('SELECT 1 / 0')).rows).toEqual([[null]]);
  await client.query('SET team.city=Bergen; RESET');
  expect(await settingOf(client, 'team.city')).toBe('Oslo');
  expect(await settingOf(client, 'team.name')).toBe('data lab');
  expect(await settingOf(client, 'team.size')).toBe('3');
});

test.for(['Asia/Kolkata', 'GMT-05:30'])("a driver's TimeZone=%s sets the session's zone", async (zone) => {
  const client = await connectWire(server.address, { TimeZone: zone, DateStyle: 'ISO' });
  expect((await client.query("SELECT TIMESTAMP'2024-01-01 00:00:00Z'")).rows).toEqual([['2024-01-01 05:30:00+05:30']]);
});

test.for([
  ['spark', 'spark'],
  ['sales', 'auto'],
])('the database %s picks the dialect %s', async ([database, dialect]) => {
  expect(await settingOf(await connectWire(server.address, { database }), 'firesteel.dialect')).toBe(dialect);
});

test('refuses a bad setting, with the reason', async () => {
  await expect(connectWire(server.address, { 'spark.sql.ansi.enabled': 'perhaps' })).rejects.toThrow(/perhaps/);
});

test('tells a client of another protocol what this port is for', async () => {
  const socket = rawSocket();
  socket.write('GET / HTTP/1.1\r\n\r\n');
  expect(String(await buffer(socket))).toContain('Postgres protocol');
});

test('ends a connection whose message is over the limit, before reading it', async () => {
  const client = await connectWire(server.address);
  await expect(exchange(client, Buffer.from('Q\x7f\xff\xff\xff', 'latin1'))).rejects.toThrow(
    /PROTOCOL_VIOLATION.*limit/,
  );
});

test('answers a malformed message with an error, and stays usable', async () => {
  const client = await connectWire(server.address);
  const garbage = fc.tuple(fc.constantFrom(...'PBDEC'), fc.uint8Array({ maxLength: 24 }));
  const property = fc.asyncProperty(garbage, async ([tag, body]) => {
    const frame = Buffer.from([tag.charCodeAt(0), 0, 0, 0, body.length + 4, ...body]);
    const replies = await exchange(client, frame, serialize.sync());
    expect(replies[0]).not.toMatchObject({ code: 'XX000' });
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
  expect((await client.query('SELECT 1')).rows).toEqual([['1']]);
});

test('random bytes cost only the connection that sent them', async () => {
  const bystander = await connectWire(server.address);
  for (const bytes of fc.sample(fc.uint8Array({ minLength: 1, maxLength: 64 }), { seed: 1, numRuns: 20 })) {
    for (const client of [await WireClient.open(server.address), await connectWire(server.address)]) {
      await once(client.socket.end(bytes), 'close');
    }
  }
  expect((await bystander.query('SELECT 1')).rows).toEqual([['1']]);
});
