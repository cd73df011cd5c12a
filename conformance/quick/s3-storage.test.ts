import { randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { expect, test, vi } from 'vitest';
import { readRange, withFile } from '../../src/sources/file-access.ts';
import { routedStorage } from '../../src/sources/routed-storage.ts';
import { type Storage, stoppable } from '../../src/sources/storage.ts';
import type { Settings } from '../../src/types/environment.ts';
import { useLakes } from '../s3/lake.ts';
import { DUMMY_KEYS } from '../s3/store.ts';

const MEGABYTE = 2 ** 20;
const newLake = useLakes();

function storageWith(settings: Settings = {}): Storage {
  return routedStorage({ 'fs.s3a.retry.interval': '1ms', 'fs.s3a.multipart.size': '5M', ...settings });
}

async function readText(storage: Storage, url: string, size: number): Promise<string> {
  return Buffer.from(await withFile(storage, url, (file) => readRange(file, 0, size))).toString();
}

async function upload(storage: Storage, url: string, bytes: Buffer): Promise<void> {
  const file = await storage.create(url);
  for (let at = 0; at < bytes.length; at += 3 * MEGABYTE) await file.append(bytes.subarray(at, at + 3 * MEGABYTE));
  await file.close();
}

const always = (): boolean => true;
const isCommit = ({ method, url }: IncomingMessage): unknown => method === 'PUT' && url?.includes('/commit');

test('a listing goes on past 1,000 keys, and passes over the markers of folders', async () => {
  const { bucket, proxy } = await newLake();
  const names = Array.from({ length: 1050 }, (_, index) => String(index).padStart(4, '0'));
  await bucket.put({
    ...Object.fromEntries(names.map((name) => [`t/${name}`, name])),
    't/': '',
    't/a b+&_$folder$': '',
    't/a b+&/c': 'c',
  });
  const storage = storageWith();
  const listed = await storage.list(`${bucket.url}/t`);
  expect(listed.map(({ path }) => path)).toEqual([...names, 'a b+&'].map((name) => `${bucket.url}/t/${name}`));
  expect(proxy.requests).toHaveLength(2);
  expect([await storage.status(listed[7].path), await storage.status(listed[1050].path)]).toEqual([
    listed[7],
    listed[1050],
  ]);
  expect(await storage.list(`${bucket.url}/t`, '1040')).toEqual(listed.slice(1040));
  expect(await storage.status(`${bucket.url}/t/a`)).toBeUndefined();
});

test('removing a folder takes all under it, and no key that only starts alike', async () => {
  const { bucket } = await newLake();
  await bucket.put({ 't/a': 'a', 't/b/c': 'c', tt: 'stays' });
  await storageWith().remove(`${bucket.url}/t`);
  expect(await bucket.keys()).toEqual(['tt']);
});

test.for(['throttle', 'cut', 'stall', 'loseReply'] as const)(
  'reads and listings get over a passing fault: %s',
  async (fault) => {
    const { bucket, proxy } = await newLake();
    await bucket.put({ file: 'abcdefgh' });
    const storage = storageWith(fault === 'stall' ? { 'fs.s3a.connection.timeout': '1s' } : {});
    const inReading = proxy.inject(fault, always, 2);
    expect(await readText(storage, `${bucket.url}/file`, 8)).toBe('abcdefgh');
    const inListing = proxy.inject(fault, always, 2);
    expect(await storage.list(bucket.url)).toHaveLength(1);
    expect([inReading.count, inListing.count]).toEqual([2, 2]);
  },
);

test('retries are bounded, a refusal gets none, and no error repeats a key', async () => {
  const { bucket, proxy } = await newLake();
  const read = (): Promise<string> => readText(storageWith({ 'fs.s3a.retry.limit': '3' }), `${bucket.url}/file`, 8);
  const throttled = proxy.inject('throttle', always);
  await expect(read()).rejects.toMatchObject({
    sentence: `Could not read ${bucket.url}/file: the store answered 503 SlowDown.`,
  });
  const denied = proxy.inject('deny', always);
  await expect(read()).rejects.toMatchObject({
    sentence: `The store does not let us read ${bucket.url}/file (403 AccessDenied).`,
  });
  expect([throttled.count, denied.count]).toEqual([4, 1]);
});

test('being stopped ends a read that hangs, and one that waits for a connection', async () => {
  const { bucket, proxy } = await newLake();
  await bucket.put({ file: 'abcdefgh' });
  const storage = storageWith({ 'fs.s3a.connection.timeout': '1h', 'fs.s3a.connection.maximum': '1' });
  const stalled = proxy.inject('stall', always, 1);
  const reads = [0, 1].map(() =>
    readText(
      stoppable(storage, () => stalled.count > 0),
      `${bucket.url}/file`,
      8,
    ),
  );
  expect(await Promise.allSettled(reads)).toMatchObject(
    reads.map(() => ({ reason: { errorClass: 'QUERY_CANCELED' } })),
  );
  expect(await readText(storage, `${bucket.url}/file`, 8)).toBe('abcdefgh');
});

test.for(['ABCDEFGH', 'AB', ''])('an open file that is replaced by "%s" gives no more bytes', async (other) => {
  const { bucket } = await newLake();
  await bucket.put({ file: 'abcdefgh' });
  const file = await storageWith().open(`${bucket.url}/file`);
  await readRange(file, 0, 4);
  await bucket.put({ file: other });
  await expect(readRange(file, 4, 8)).rejects.toThrow('was replaced');
});

test('a large file is sent and moved in parts, despite lost replies', async () => {
  const { bucket, proxy } = await newLake();
  const [storage, bytes, seen] = [storageWith(), randomBytes(21 * MEGABYTE), new Set<string>()];
  proxy.inject('loseReply', ({ url = '' }) => url.includes('uploadId') && !seen.has(url) && seen.add(url));
  await upload(storage, `${bucket.url}/a%20 é`, bytes);
  await storage.rename(`${bucket.url}/a%20 é`, `${bucket.url}/b`);
  expect([...seen].filter((url) => url.includes('partNumber'))).toHaveLength(5 + 2);
  expect([await bucket.keys(), (await bucket.get('b')).equals(bytes)]).toEqual([['b'], true]);
});

test('an upload that fails leaves no object and no parts', async () => {
  const { bucket, proxy } = await newLake();
  proxy.inject('deny', ({ url }) => url?.includes('partNumber=2'));
  await expect(upload(storageWith(), `${bucket.url}/a`, randomBytes(11 * MEGABYTE))).rejects.toThrow(
    'PERMISSION_DENIED',
  );
  expect([await bucket.keys(), await bucket.unfinishedUploads()]).toEqual([[], 0]);
});

test('of writers with the same bytes exactly one wins, even where the first replies are lost', async () => {
  const { bucket, proxy } = await newLake();
  const lost = proxy.inject('loseReply', isCommit, 6);
  const puts = Array.from({ length: 6 }, () => storageWith().putIfAbsent(`${bucket.url}/commit`, Buffer.from('same')));
  expect((await Promise.all(puts)).filter(Boolean)).toHaveLength(1);
  expect([lost.count, await bucket.keys()]).toEqual([6, ['commit']]);
});

test('a store that passes over the condition of a write is refused', async () => {
  const { bucket, proxy } = await newLake();
  await bucket.put({ commit: 'theirs' });
  proxy.interfere = ({ headers }) => void delete headers['if-none-match'];
  await expect(storageWith().putIfAbsent(`${bucket.url}/commit`, Buffer.from('ours'))).rejects.toThrow(
    'NOT_IMPLEMENTED',
  );
  expect(String(await bucket.get('commit'))).toBe('theirs');
});

test("keys come from the bucket's settings, then from the general ones, then from the environment", async () => {
  const { bucket, proxy } = await newLake();
  const signatureUnder = async (settings: Settings): Promise<string | undefined> => {
    await storageWith(settings)
      .list(bucket.url)
      .catch(() => {});
    return proxy.requests.splice(0)[0].headers.authorization;
  };
  const general = { 'spark.hadoop.fs.s3a.access.key': 'dummy-general', 'spark.hadoop.fs.s3a.secret.key': 'dummy' };
  expect(await signatureUnder({})).toContain(DUMMY_KEYS.accessKeyId);
  expect(await signatureUnder(general)).toContain('dummy-general');
  expect(await signatureUnder({ ...general, [`fs.s3a.bucket.${bucket.name}.access.key`]: 'dummy-own' })).toContain(
    'dummy-own',
  );
  const provider = 'org.apache.hadoop.fs.s3a.AnonymousAWSCredentialsProvider';
  expect(await signatureUnder({ 'fs.s3a.aws.credentials.provider': provider })).toBeUndefined();
  vi.stubEnv('AWS_REGION', undefined);
  expect(await signatureUnder({})).toContain('/us-east-1/');
});
