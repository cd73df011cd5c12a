import { describe, expect, test } from 'vitest';
import { inflateBzip2 } from '../../src/sources/codecs/bzip2.ts';
import { inflateLzo } from '../../src/sources/codecs/lzo.ts';
import { inflateXz } from '../../src/sources/codecs/xz.ts';
import { inflateZstd } from '../../src/sources/codecs/zstd.ts';
import { IntegerRunsV2 } from '../../src/sources/orc/read/integer-runs.ts';
import { StreamInput } from '../../src/sources/orc/read/stream-input.ts';

const TEXT = 'firesteel '.repeat(20_000);

// TEXT, as each format's reference library compresses it.
const BZIP2 = 'QlpoOTFBWSZTWRuLSZQAw0+RgEAAAyQcACAAkRDAgKVAGwQqPAhUaBCo6CFRsEKjgIVGgQqOghUYBCo8CFR4u5IpwoSA3FpMoA==';
const XZ =
  '/Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj4w0/AG1dADMaSqroX/OtLXRj7HqV7BSO//V1nnEoVoQbtecnB+NeNtFohpZqdXspBOSB' +
  'reVoe4cH6x+dFrsy1L0dQWFcFOG0Vdht1B9q08HZrYaqqH9wL+3cQw13NF4h5PiQRZO1TPn5mw7/EJPyPlnWAAAAAAAANP1G6wno' +
  '1mUAAYkBwJoMAFEk9u2xxGf7AgAAAAAEWVo=';
const ZSTD = 'KLUv/aBADQMAlAAAUGZpcmVzdGVlbCABAPP/zQsSTQAACHIBADwNORAC';

describe.each([
  ['bzip2', inflateBzip2, BZIP2],
  ['xz', inflateXz, XZ],
  ['Zstandard', inflateZstd, ZSTD],
])('%s', (_, inflate, base64) => {
  const stored = Buffer.from(base64, 'base64');
  const read = async (bytes: Uint8Array, limit: number): Promise<string> =>
    Buffer.from(await inflate(bytes, limit)).toString();

  test('stops at the limit', () => expect(read(stored, 1000)).rejects.toThrow('expands'));
  test('refuses data that is cut short', () => expect(read(stored.subarray(0, -9), TEXT.length)).rejects.toThrow());
  test('gives back the text', async () => expect(await read(stored, TEXT.length)).toBe(TEXT));
});

test('LZO reads literals, matches and the end mark', () => {
  const block = Uint8Array.of(17 + 2, 1, 2, (3 << 5) | (1 << 2) | 1, 0, 9, 0, 0, 17, 0, 0);
  expect([...inflateLzo(block, 9)]).toEqual([1, 2, 1, 2, 1, 2, 9, 9, 9]);
  expect(() => inflateLzo(block, 8)).toThrow('expands');
});

test.each([
  ['a short repeat', '0803e7', [-500, -500, -500]],
  ['packed values', '460212f0', [-1, 1, -8]],
  ['equal steps', 'c0031405', [10, 7, 4, 1]],
  ['falling steps', 'c603140132', [10, 9, 6, 4]],
  ['a negative base with a patch', '860203218512307c', [-4, 237, -2]],
  ['the extremes of 64 bits', `7e01${'ff'.repeat(15)}fe`, [-(2n ** 63n), 2n ** 63n - 1n]],
])("version 2 of ORC's integers reads %s", (_, hex, expected) => {
  const runs = new IntegerRunsV2(new StreamInput([Buffer.from(hex, 'hex')].values()), true);
  const values = runs.read(expected.length);
  expect(expected.map((_, index) => values.exact(index))).toEqual(expected);
});
