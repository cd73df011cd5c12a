import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readRange } from '../../src/sources/file-access.ts';
import { RecentCache } from '../../src/sources/recent-cache.ts';
import { cancelled } from '../../src/sources/s3/failures.ts';
import { PlannedFile } from '../../src/sources/s3/planned-file.ts';
import { withRetries } from '../../src/sources/s3/retries.ts';
import { bucketSettings, checkS3Settings } from '../../src/sources/s3/settings.ts';
import type { ByteRange } from '../../src/sources/storage.ts';

const CONTENT = Uint8Array.from({ length: 200 }, (_, index) => index);

function plannedFile(): { file: PlannedFile; requests: string[] } {
  const requests: string[] = [];
  const fetch = async ({ start, end }: ByteRange): Promise<Uint8Array> => {
    requests.push(`${start}-${end}`);
    return CONTENT.slice(start, end);
  };
  return { file: new PlannedFile({ size: CONTENT.length, fetch }, { pieceBytes: 20, gapBytes: 4 }), requests };
}

test('reads give the right bytes, whatever was expected', async () => {
  const range = fc.tuple(fc.nat(220), fc.nat(90)).map(([start, length]) => ({ start, end: start + length }));
  const property = fc.asyncProperty(fc.array(range), fc.array(range), async (expected, reads) => {
    const { file } = plannedFile();
    file.expect(expected);
    for (const { start, end } of reads) {
      const target = new Uint8Array(end - start);
      expect(target.subarray(0, await file.read(target, start))).toEqual(CONTENT.subarray(start, end));
    }
  });
  await fc.assert(property, { seed: 3 });
});

test('close ranges share a request, all start at once, and a long one is fetched ahead and once', async () => {
  const { file, requests } = plannedFile();
  file.expect([
    { start: 8, end: 12 },
    { start: 0, end: 5 },
    { start: 50, end: 150 },
  ]);
  expect(requests).toEqual(['0-12', '50-70']);
  await readRange(file, 50, 65);
  expect(requests.slice(2)).toEqual(['70-90', '90-110', '110-130']);
  for (const [start, end] of [
    [0, 5],
    [65, 100],
    [8, 12],
    [100, 150],
  ])
    await readRange(file, start, end);
  expect(requests.slice(5)).toEqual(['130-150']);
});

test('being stopped ends the wait before a retry', async () => {
  let attempts = 0;
  const throttled = (): Promise<never> => Promise.reject({ attempt: ++attempts, $metadata: { httpStatusCode: 503 } });
  const retrying = withRetries(throttled, { retryLimit: 9, retryIntervalMs: 5000 }, () => attempts > 0);
  await expect(retrying).rejects.toThrow('QUERY_CANCELED');
  expect(attempts).toBe(1);
});

test("one statement's cancel does not fail another that waits for the same footer", async () => {
  const cache = new RecentCache<string>(1);
  const loads = [cache.get('k', () => Promise.reject(cancelled())), cache.get('k', async () => 'footer')];
  expect(await Promise.allSettled(loads)).toMatchObject([{ status: 'rejected' }, { value: 'footer' }]);
});

test("Hadoop's settings are read with their units, and a bucket's own win", () => {
  const settings = {
    'spark.hadoop.fs.s3a.endpoint': 'localhost:9000',
    'fs.s3a.connection.timeout': '2m',
    'fs.s3a.multipart.size': '64M',
    'fs.s3a.bucket.my.lake.connection.ssl.enabled': 'false',
  };
  expect(bucketSettings(settings, 'other')).toMatchObject({
    endpoint: 'https://localhost:9000',
    timeoutMs: 120_000,
    partBytes: 2 ** 26,
  });
  expect(bucketSettings(settings, 'my.lake').endpoint).toBe('http://localhost:9000');
});

test.for([
  ['multipart.size', '1M', 'INVALID_ARGUMENT'],
  ['bucket.my.lake.retry.limit', 'hunter2', 'INVALID_ARGUMENT'],
  ['secret.key', 'hunter2', 'INVALID_ARGUMENT'],
  ['endpoint', 'http://id:hunter2@localhost', 'INVALID_ARGUMENT'],
  ['bucket.lake.encryption.key', 'hunter2', 'NOT_IMPLEMENTED'],
])('fs.s3a.%s = %s is refused, and not repeated', ([name, value, errorClass]) => {
  const check = (): void => checkS3Settings({ [`fs.s3a.${name}`]: value });
  expect(check).toThrow(errorClass);
  expect(check).not.toThrow(value);
});
