import { expect, test } from 'vitest';
import { parseConnectionString } from '../../src/remote/connection-string.ts';

test('the port is optional, and TLS is off until it is asked for', () => {
  expect(parseConnectionString('sc://spark')).toMatchObject({ target: 'spark:15002', usesTls: false, headers: {} });
  expect(parseConnectionString('sc://[::1]:443/;use_ssl=TRUE')).toMatchObject({ target: '[::1]:443', usesTls: true });
});

test('a token needs TLS anywhere but on loopback', () => {
  const headers = { authorization: 'Bearer a;b=c' };
  expect(parseConnectionString('sc://spark/;token=a%3Bb=c;use_ssl=false')).toMatchObject({ usesTls: true, headers });
  expect(parseConnectionString('sc://localhost', 'a;b=c')).toMatchObject({ usesTls: false, headers });
});

test('other parameters become headers', () => {
  const { headers, userId } = parseConnectionString('sc://spark/;user_id=ada;X-Cluster=7');
  expect([headers, userId]).toEqual([{ 'x-cluster': '7' }, 'ada']);
});

test.for([
  'http://spark/;token=hunter2',
  'sc://spark:99999/;token=hunter2',
  'sc://spark/path;token=hunter2',
  'sc://spark/;hunter2',
  'sc://spark/;token=hunter2%',
  'sc://spark/;token=hunter2%0A',
  'sc://spark/;session_id=hunter2',
  'sc://spark/;use_ssl=hunter2',
])('%s is refused without being repeated', (text) => {
  expect(() => parseConnectionString(text)).toThrow(/^(?!.*hunter2)/);
});
