import { S3Client, type S3ClientConfig } from '@aws-sdk/client-s3';
import type { StopSignal } from '../storage.ts';
import { withRetries } from './retries.ts';
import type { BucketSettings } from './settings.ts';

/** S3 tells a client that asks here where a bucket really is, and most other stores take any region. */
const FALLBACK_REGION = 'us-east-1';
const CONNECT_TIMEOUT_MS = 10_000;

export type Request<T> = (client: S3Client, options: { abortSignal: AbortSignal }) => Promise<T>;

/** One thread's connections to one bucket. */
export class Bucket {
  readonly name: string;
  readonly settings: BucketSettings;
  /** The store has been seen to refuse a conditional write. */
  honoursConditions = false;
  private readonly client: S3Client;
  private readonly waiting = new Set<() => void>();
  private running = 0;

  private constructor(name: string, settings: BucketSettings, client: S3Client) {
    this.name = name;
    this.settings = settings;
    this.client = client;
  }

  static async connect(name: string, settings: BucketSettings): Promise<Bucket> {
    // The SDK warns each thread that its later releases will need a newer Node, which no user can act on.
    process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
    const config = clientConfig(settings);
    const region = settings.region ?? (await new S3Client(config).config.region().catch(() => FALLBACK_REGION));
    return new Bucket(name, settings, new S3Client({ ...config, region }));
  }

  /** The request may run more than once, and even after it has taken effect. */
  send<T>(request: Request<T>, isStopped: StopSignal): Promise<T> {
    return withRetries((signal) => this.sendOnce(request, signal), this.settings, isStopped);
  }

  /** Requests wait here and not for a socket, where the wait would count against their timeouts. */
  private async sendOnce<T>(request: Request<T>, abortSignal: AbortSignal): Promise<T> {
    if (this.running < this.settings.maxConnections) this.running++;
    else await this.turn(abortSignal);
    try {
      return await request(this.client, { abortSignal });
    } finally {
      const [next] = this.waiting;
      if (next === undefined) this.running--;
      else next();
    }
  }

  private turn(signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.waiting.delete(leave);
        signal.removeEventListener('abort', leave);
        if (signal.aborted) reject(signal.reason);
        else resolve();
      };
      this.waiting.add(leave);
      signal.addEventListener('abort', leave);
    });
  }
}

function clientConfig({
  endpoint,
  credentials,
  hasPathStyle,
  maxConnections,
  timeoutMs,
}: BucketSettings): S3ClientConfig {
  const agent = { keepAlive: true, maxSockets: maxConnections };
  const unsigned: S3ClientConfig = {
    credentials: { accessKeyId: '', secretAccessKey: '' },
    signer: { sign: async (request) => request },
  };
  return {
    ...(credentials === 'anonymous' ? unsigned : { credentials: credentials && { ...credentials } }),
    endpoint,
    forcePathStyle: hasPathStyle,
    followRegionRedirects: true,
    // The SDK's retries do not cover a body that breaks off, and cannot be cancelled while they wait.
    maxAttempts: 1,
    // Many stores lack the newer checksums. Uploads carry an MD5.
    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
    logger: { debug() {}, info() {}, warn() {}, error() {} },
    requestHandler: {
      connectionTimeout: Math.min(CONNECT_TIMEOUT_MS, timeoutMs),
      socketTimeout: timeoutMs,
      httpAgent: agent,
      httpsAgent: agent,
    },
  };
}
