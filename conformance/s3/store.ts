import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { devNull } from 'node:os';
import { createInterface } from 'node:readline';
import * as s3 from '@aws-sdk/client-s3';
import { onTestFinished, vi } from 'vitest';
import { mapInParallel } from '../../src/sources/in-parallel.ts';
import { ROOT } from '../../test/support/built.ts';

export const DUMMY_KEYS = { accessKeyId: 'dummy-access-id', secretAccessKey: 'dummy-secret-value' };

export interface Moto {
  readonly port: number;
  stop(): void;
}

export async function startMoto(): Promise<Moto> {
  const command = ['conformance/s3/moto.txt', 'python', '-B', 'conformance/s3/serve_moto.py'];
  const child = spawn('conformance/with-package.sh', command, { cwd: ROOT, stdio: ['pipe', 'pipe', 'inherit'] });
  for await (const port of createInterface(child.stdout)) return { port: Number(port), stop: () => child.stdin.end() };
  throw new Error('moto did not start.');
}

/** Whatever the running test starts from now on knows this endpoint and the dummy keys, and no real account. */
export function useEndpoint(port: number): void {
  for (const name of Object.keys(process.env)) if (name.startsWith('AWS_')) vi.stubEnv(name, undefined);
  const variables = {
    AWS_ACCESS_KEY_ID: DUMMY_KEYS.accessKeyId,
    AWS_SECRET_ACCESS_KEY: DUMMY_KEYS.secretAccessKey,
    AWS_REGION: 'us-east-1',
    AWS_ENDPOINT_URL: `http://127.0.0.1:${port}`,
    AWS_ALLOW_HTTP: 'true',
    AWS_EC2_METADATA_DISABLED: 'true',
    AWS_CONFIG_FILE: devNull,
    AWS_SHARED_CREDENTIALS_FILE: devNull,
    AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
    NO_PROXY: '127.0.0.1',
  };
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

/** A new bucket, seen as another program sees it. */
export class TestBucket {
  readonly name = `lake-${randomUUID()}`;
  readonly url = `s3://${this.name}`;
  private readonly client: s3.S3Client;

  private constructor(port: number) {
    const endpoint = `http://127.0.0.1:${port}`;
    const requestChecksumCalculation = 'WHEN_REQUIRED';
    this.client = new s3.S3Client({
      endpoint,
      region: 'us-east-1',
      credentials: { ...DUMMY_KEYS },
      requestChecksumCalculation,
    });
  }

  static async create({ port }: Moto): Promise<TestBucket> {
    useEndpoint(port);
    const bucket = new TestBucket(port);
    await bucket.client.send(new s3.CreateBucketCommand({ Bucket: bucket.name }));
    return bucket;
  }

  async put(objects: Readonly<Record<string, string | Uint8Array>>): Promise<void> {
    await mapInParallel(Object.entries(objects), ([Key, Body]) =>
      this.client.send(
        new s3.PutObjectCommand({ Bucket: this.name, Key, Body, ContentLength: Buffer.byteLength(Body) }),
      ),
    );
  }

  async get(Key: string): Promise<Buffer> {
    const { Body } = await this.client.send(new s3.GetObjectCommand({ Bucket: this.name, Key }));
    return Buffer.from((await Body?.transformToByteArray()) ?? []);
  }

  /** The first thousand. */
  async keys(Prefix = ''): Promise<string[]> {
    const { Contents = [] } = await this.client.send(new s3.ListObjectsV2Command({ Bucket: this.name, Prefix }));
    return Contents.flatMap(({ Key }) => Key ?? []);
  }

  async unfinishedUploads(): Promise<number> {
    const { Uploads = [] } = await this.client.send(new s3.ListMultipartUploadsCommand({ Bucket: this.name }));
    return Uploads.length;
  }
}
