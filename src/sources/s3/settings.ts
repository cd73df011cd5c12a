import { notImplemented, SqlError } from '../../errors/sql-error.ts';
import type { Settings } from '../../types/environment.ts';

const SETTING_NAME = /^(?:spark\.hadoop\.)?fs\.s3a\.(.+)$/;
/** To pass over one of these would store data, or act, in another way than the operator has asked. */
const UNSUPPORTED = /^(?:bucket\..+\.)?(?:encryption\.|server-side-encryption|assumed\.role\.|proxy\.|acl\.default$)/;
const PER_BUCKET = /^bucket\.(.+?)\.(?:access|secret|session|endpoint|path|connection|retry|multipart|aws)(?:\.|$)/;
const MILLISECONDS: Readonly<Record<string, number>> = { '': 1, ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
const BYTES: Readonly<Record<string, number>> = { '': 1, k: 2 ** 10, m: 2 ** 20, g: 2 ** 30 };
const SMALLEST_PART_BYTES = 5 * 2 ** 20;

export interface Keys {
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  readonly sessionToken?: string;
}

/** What is absent, the SDK finds in its usual places. */
export interface BucketSettings {
  readonly endpoint?: string;
  readonly region?: string;
  readonly credentials?: Keys | 'anonymous';
  readonly hasPathStyle: boolean;
  readonly maxConnections: number;
  /** How long a connection may be silent. */
  readonly timeoutMs: number;
  readonly retryLimit: number;
  /** The longest wait before the first retry. */
  readonly retryIntervalMs: number;
  readonly partBytes: number;
}

/** Hadoop's `fs.s3a.*` settings. Those under `fs.s3a.bucket.NAME.` win for that bucket. */
export function bucketSettings(settings: Settings, bucket: string): BucketSettings {
  const given = givenValues(settings);
  const text = (name: string): string | undefined => given.get(`bucket.${bucket}.${name}`) ?? given.get(name);
  const amount = (name: string, usual: number, least: number, units: typeof BYTES = { '': 1 }): number => {
    const [, digits, unit] = /^(\d+)\s*([a-z]*)$/.exec(text(name)?.toLowerCase() ?? `${usual}`) ?? [];
    const value = Number(digits) * units[unit];
    if (!(value >= least && value < 2 ** 31)) throw invalid(name, `a number from ${least} to ${2 ** 31 - 1}`);
    return value;
  };
  const flag = (name: string, usual: boolean): boolean => {
    const value = text(name)?.toLowerCase() ?? `${usual}`;
    if (value !== 'true' && value !== 'false') throw invalid(name, 'true or false');
    return value === 'true';
  };
  return {
    endpoint: endpointUrl(text('endpoint'), flag('connection.ssl.enabled', true)),
    region: text('endpoint.region'),
    credentials: credentialsOf(text),
    hasPathStyle: flag('path.style.access', false),
    maxConnections: amount('connection.maximum', 32, 1),
    timeoutMs: amount('connection.timeout', 30_000, 1, MILLISECONDS),
    retryLimit: amount('retry.limit', 7, 0),
    retryIntervalMs: amount('retry.interval', 200, 0, MILLISECONDS),
    partBytes: amount('multipart.size', 16 * 2 ** 20, SMALLEST_PART_BYTES, BYTES),
  };
}

/** Fails for a setting that could not work, so that the server says so as it starts. */
export function checkS3Settings(settings: Settings): void {
  for (const name of givenValues(settings).keys()) {
    if (UNSUPPORTED.test(name)) throw notImplemented(`the setting fs.s3a.${name}`);
    bucketSettings(settings, PER_BUCKET.exec(name)?.[1] ?? '');
  }
}

function givenValues(settings: Settings): Map<string, string> {
  const given = new Map<string, string>();
  for (const [key, value] of Object.entries(settings)) {
    const name = SETTING_NAME.exec(key)?.[1];
    if (name !== undefined && value.trim() !== '') given.set(name, value.trim());
  }
  return given;
}

function endpointUrl(endpoint: string | undefined, usesTls: boolean): string | undefined {
  if (endpoint === undefined) return undefined;
  const url = endpoint.includes('://') ? endpoint : `${usesTls ? 'https' : 'http'}://${endpoint}`;
  if (!/^https?:\/\/[^@]+$/i.test(url) || !URL.canParse(url)) throw invalid('endpoint', 'a host, or an HTTP(S) URL');
  return url;
}

function credentialsOf(text: (name: string) => string | undefined): BucketSettings['credentials'] {
  if (/^[\w.]*\bAnonymous\w+$/.test(text('aws.credentials.provider') ?? '')) return 'anonymous';
  const [accessKeyId, secretAccessKey] = [text('access.key'), text('secret.key')];
  if (accessKeyId === undefined && secretAccessKey === undefined) return undefined;
  if (accessKeyId === undefined) throw invalid('access.key', 'given along with the secret key');
  if (secretAccessKey === undefined) throw invalid('secret.key', 'given along with the access key');
  return { accessKeyId, secretAccessKey, sessionToken: text('session.token') };
}

/** It never repeats the value, which may be a secret in the wrong place. */
function invalid(name: string, expected: string): SqlError {
  return new SqlError('INVALID_ARGUMENT', `The setting fs.s3a.${name} must be ${expected}.`);
}
