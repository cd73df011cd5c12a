import { type ErrorClass, sqlStateOf } from './error-classes.ts';

export interface ErrorDetails {
  /** Offset into the submitted SQL text, in UTF-16 units from 0. */
  position?: number;
  hint?: string;
  /** Given for an error from a cluster, whose class may be unknown here. */
  sqlState?: string;
}

/** An error as plain data, to cross threads. */
export interface SerializedError extends ErrorDetails {
  errorClass: ErrorClass;
  sentence: string;
}

/** Every failure that a user can see. Its message starts with the class in brackets. */
export class SqlError extends Error {
  override readonly name = 'SqlError';
  readonly errorClass: ErrorClass;
  readonly sentence: string;
  readonly hint: string | undefined;
  readonly sqlState: string;
  position: number | undefined;

  constructor(errorClass: ErrorClass, sentence: string, details: ErrorDetails = {}) {
    super(`[${errorClass}] ${sentence}`);
    this.errorClass = errorClass;
    this.sentence = sentence;
    this.position = details.position;
    this.hint = details.hint;
    this.sqlState = details.sqlState ?? sqlStateOf(errorClass);
  }
}

export function notImplemented(feature: string, details?: ErrorDetails): SqlError {
  return new SqlError('NOT_IMPLEMENTED', `Firesteel does not support ${feature}.`, details);
}

/** A broken invariant: always our fault, never the user's. */
export function internalError(sentence: string): SqlError {
  return new SqlError('INTERNAL_ERROR', sentence);
}

/** Gives any thrown value a class. */
export function toSqlError(thrown: unknown): SqlError {
  if (thrown instanceof SqlError) return thrown;
  if (thrown instanceof RangeError && thrown.message.includes('call stack')) {
    return new SqlError('FAILED_TO_PARSE_TOO_COMPLEX', 'The statement, or a value in it, is nested too deeply.');
  }
  if (
    thrown instanceof RangeError &&
    /Invalid (string|array|typed array) length|allocation|maximum size/.test(thrown.message)
  ) {
    return new SqlError('VALUE_TOO_LARGE', 'A value is too large to hold in memory.');
  }
  if (!(thrown instanceof Error)) return internalError(String(thrown));
  return new SqlError('INTERNAL_ERROR', thrown.message, { hint: thrown.stack?.split('\n', 6).slice(1).join('\n') });
}

export function serializeError(thrown: unknown): SerializedError {
  const { errorClass, sentence, position, hint, sqlState } = toSqlError(thrown);
  return { errorClass, sentence, position, hint, sqlState };
}

export function deserializeError(error: SerializedError): SqlError {
  return new SqlError(error.errorClass, error.sentence, error);
}

/** Runs `action`, and gives any error that has no position yet this one. */
export function atPosition<T>(position: number | undefined, action: () => T): T {
  try {
    return action();
  } catch (thrown) {
    if (thrown instanceof SqlError) thrown.position ??= position;
    throw thrown;
  }
}

export function shutdownError(): SqlError {
  return new SqlError('SERVER_SHUTDOWN', 'The server is shutting down.');
}
