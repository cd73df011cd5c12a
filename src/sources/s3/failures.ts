import { SqlError } from '../../errors/sql-error.ts';
import { StoreFailure } from '../read-errors.ts';

export type Access = 'read' | 'write';

/** What the SDK and Node's sockets put on their errors. */
interface Failure {
  readonly name?: string;
  readonly code?: string;
  readonly $metadata?: { readonly httpStatusCode?: number };
}

const PASSING_STATUSES = new Set([408, 429, 500, 502, 503, 504]);
const PASSING_CODES = new Set([
  ...['ConditionalRequestConflict', 'OperationAborted', 'RequestTimeout', 'RequestTimeTooSkewed', 'BadDigest'],
  ...['InternalError', 'SlowDown', 'ServiceUnavailable', 'TimeoutError', 'ERR_STREAM_PREMATURE_CLOSE'],
  ...['ECONNRESET', 'ECONNREFUSED', 'ECONNABORTED', 'EPIPE', 'ETIMEDOUT', 'EHOSTUNREACH', 'ENETUNREACH', 'EAI_AGAIN'],
]);

export function httpStatusOf(thrown: unknown): number | undefined {
  return (thrown as Failure).$metadata?.httpStatusCode;
}

/** Whether the same request may well succeed in a moment. A reply of 200 that fails has been cut short. */
export function isPassing(thrown: unknown): boolean {
  const status = httpStatusOf(thrown) ?? 0;
  return status === 200 || PASSING_STATUSES.has(status) || PASSING_CODES.has(codeOf(thrown));
}

export function cancelled(): StoreFailure {
  return new StoreFailure('QUERY_CANCELED', 'The statement was cancelled.');
}

export function replaced(url: string): StoreFailure {
  return new StoreFailure('FAILED_READ_FILE.NO_HINT', `${url} was replaced while the statement ran.`, {
    hint: 'Run the statement again.',
  });
}

export function storeFailure(access: Access, url: string, reason: string, hint?: string): StoreFailure {
  const errorClass = access === 'read' ? 'FAILED_READ_FILE.NO_HINT' : 'TASK_WRITE_FAILED';
  return new StoreFailure(errorClass, `Could not ${access} ${url}: ${reason}.`, { hint });
}

/** Only the code of a failure is passed on. Its message may quote a key, a signature or the endpoint. */
export function describeFailure(access: Access, url: string, thrown: unknown): SqlError {
  if (thrown instanceof SqlError) return thrown;
  const [status, code] = [httpStatusOf(thrown), codeOf(thrown)];
  if (code === 'CredentialsProviderError') {
    return new StoreFailure('PERMISSION_DENIED', `The server has no credentials with which to ${access} ${url}.`, {
      hint: 'Start it with fs.s3a.access.key and fs.s3a.secret.key, or with any of the usual sources of AWS credentials.',
    });
  }
  // The reply to a HEAD request has no body, and so no code.
  const answer = /^Unknown|^\d+$/.test(code) ? `${status}` : `${status} ${code}`;
  if (status === 401 || status === 403) {
    return new StoreFailure('PERMISSION_DENIED', `The store does not let us ${access} ${url} (${answer}).`);
  }
  if (status === 404 && access === 'read') {
    const missing = code === 'NoSuchBucket' ? `The bucket of ${url} does not exist.` : `${url} is no longer there.`;
    return new SqlError('FAILED_READ_FILE.FILE_NOT_EXIST', missing);
  }
  const hasAnswered = status !== undefined && status >= 300;
  return storeFailure(access, url, hasAnswered ? `the store answered ${answer}` : `the request failed with ${code}`);
}

function codeOf(thrown: unknown): string {
  const { code, name } = thrown as Failure;
  return /^\w+/.exec(code ?? name ?? '')?.[0] ?? 'Unknown';
}
