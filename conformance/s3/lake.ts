import { afterAll, beforeAll } from 'vitest';
import { connectPg } from '../../test/support/clients.ts';
import { CLI, type ServerProcess, serve } from '../../test/support/processes.ts';
import { FaultyProxy } from './proxy.ts';
import { type Moto, startMoto, TestBucket, useEndpoint } from './store.ts';

const USUAL_SETTINGS = ['spark.sql.session.timeZone=UTC', 'firesteel.cache.auto=false', 'fs.s3a.retry.interval=1ms'];

export interface Lake {
  readonly bucket: TestBucket;
  /** All that the test starts reaches the bucket through this. */
  readonly proxy: FaultyProxy;
}

export interface LakeServer extends ServerProcess {
  /** The rows of the last statement, each as one line. */
  sql(text: string): Promise<string[]>;
}

/** Runs moto for the tests of a file. Gives a function that makes an empty bucket for one of them. */
export function useLakes(): () => Promise<Lake> {
  let moto: Moto;
  beforeAll(async () => {
    moto = await startMoto();
  }, 600_000);
  afterAll(() => moto.stop());
  return async () => {
    const [bucket, proxy] = [await TestBucket.create(moto), await FaultyProxy.start(moto)];
    useEndpoint(proxy.port);
    return { bucket, proxy };
  };
}

export async function startServer(flags: readonly string[], settings: readonly string[] = []): Promise<LakeServer> {
  const conf = [...USUAL_SETTINGS, ...settings].flatMap((setting) => ['--conf', setting]);
  const server = await serve([...CLI, '--threads', '2', ...conf, ...flags]);
  const client = await connectPg(server, { types: { getTypeParser: () => String } });
  // The statement that is under way reports a lost connection.
  client.on('error', () => {});
  return {
    ...server,
    async sql(text) {
      const results = [await client.query({ text, rowMode: 'array' })].flat();
      return results[results.length - 1].rows.map((row) => row.join('|'));
    },
  };
}
