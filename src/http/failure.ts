import { SqlError, toSqlError } from '../errors/sql-error.ts';

/** An error as a response carries it. */
export interface Failure {
  readonly errorClass: string;
  readonly sqlState: string;
  readonly message: string;
  readonly position?: number;
  readonly hint?: string;
}

const STATUS_BY_CLASS: Readonly<Record<string, number>> = {
  LOGIN_FAILED: 401,
  PERMISSION_DENIED: 403,
  INTERNAL_ERROR: 500,
  WORKER_LOST: 500,
  SERVER_SHUTDOWN: 503,
};

/** A fault in the request, as against one in its SQL. */
export class RequestError extends SqlError {
  readonly statusCode: number;

  constructor(statusCode: number, sentence: string, hint?: string) {
    super('INVALID_HTTP_REQUEST', sentence, { hint });
    this.statusCode = statusCode;
  }
}

export function failureOf(thrown: unknown): Failure {
  const { errorClass, sqlState, message, position, hint } = classified(thrown);
  return { errorClass, sqlState, message, position, hint };
}

export function statusOf(thrown: unknown): number {
  const error = classified(thrown);
  return error instanceof RequestError ? error.statusCode : (STATUS_BY_CLASS[error.errorClass] ?? 400);
}

/** fastify gives the faults that it finds in a request a status. */
function classified(thrown: unknown): SqlError {
  if (thrown instanceof SqlError || !(thrown instanceof Error)) return toSqlError(thrown);
  const status = 'statusCode' in thrown ? Number(thrown.statusCode) : 500;
  return status < 500 ? new RequestError(status, `${thrown.message.replace(/\.$/, '')}.`) : toSqlError(thrown);
}
