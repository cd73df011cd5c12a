import { expect, test } from 'vitest';
import { attempt, challenge, SCRAM, SCRAM_WITH_BINDING } from '../../src/login/scram.ts';
import { deriveKeys, formatVerifier, parseVerifier } from '../../src/login/verifier.ts';

const verifier = await deriveKeys('pencil');
const END_POINT = Buffer.alloc(32, 7);

test('each side proves itself to the other, from a stored verifier', async () => {
  const client = attempt('pencil');
  const server = challenge(SCRAM, client.clientFirst, parseVerifier(formatVerifier(verifier)) as never, undefined);
  const { clientFinal, expected } = await client.prove(server.serverFirst);
  expect(server.verify(clientFinal)).toBe(expected);
});

test('a proof does not serve twice', async () => {
  const client = attempt('pencil');
  const [first, second] = [1, 2].map(() => challenge(SCRAM, client.clientFirst, verifier, undefined));
  const { clientFinal } = await client.prove(first.serverFirst);
  expect(() => second.verify(clientFinal)).toThrow('another challenge');
});

test('a login that is bound to another certificate is refused', () => {
  const header = 'p=tls-server-end-point,,';
  const server = challenge(SCRAM_WITH_BINDING, `${header}n=,r=abc`, verifier, END_POINT);
  const binding = Buffer.concat([Buffer.from(header), Buffer.alloc(32, 8)]).toString('base64');
  const [nonce] = server.serverFirst.split(',');
  expect(() => server.verify(`c=${binding},${nonce},p=${END_POINT.toString('base64')}`)).toThrow('another TLS');
});

test.for([
  ['a downgrade from binding', SCRAM, 'y,,n=,r=abc', END_POINT],
  ['binding without TLS', SCRAM_WITH_BINDING, 'p=tls-server-end-point,,n=,r=abc', undefined],
  ['binding that is left out', SCRAM_WITH_BINDING, 'n,,n=,r=abc', END_POINT],
  ['another mechanism', 'PLAIN', 'n,,n=,r=abc', undefined],
  ['acting for another user', SCRAM, 'n,a=admin,n=,r=abc', undefined],
  ['an empty nonce', SCRAM, 'n,,n=,r=', undefined],
] as const)('refuses %s', ([, mechanism, clientFirst, endPoint]) => {
  expect(() => challenge(mechanism, clientFirst, verifier, endPoint)).toThrow('PROTOCOL_VIOLATION');
});
