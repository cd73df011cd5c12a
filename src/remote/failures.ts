import { type ServiceError, status } from '@grpc/grpc-js';
import type { ErrorClass } from '../errors/error-classes.ts';
import { SqlError } from '../errors/sql-error.ts';
import type { ClusterAddress } from './connection-string.ts';
import { decode } from './protocol.ts';

const CLASS_IN_MESSAGE = /^\[([A-Z_][\w.]*)\] /;
/** After it come the place in the text and the plan. */
const STATE_IN_MESSAGE = /\s*SQLSTATE: (\w{5})/;
const PLACE_IN_MESSAGE = /(?<=^; )line \d+ pos \d+/;
const LOST_SESSION = /^INVALID_HANDLE\.SESSION_/;
const SHORTEST_SECRET = 4;

/** The connection failed, and Spark itself said nothing. A proxy that resets a stream gives any of these codes. */
export function isBrokenConnection(error: ServiceError): boolean {
  if (error.code === status.UNAVAILABLE) return true;
  if (error.details.includes('INVALID_CURSOR.DISCONNECTED')) return true;
  const isReset =
    error.code === status.CANCELLED || (error.code === status.INTERNAL && /RST_STREAM/.test(error.details));
  return isReset && errorInfoOf(error) === undefined;
}

/** Spark's errors keep their class and SQLSTATE, whether or not the local engine knows them. */
export function clusterError(error: ServiceError, address: ClusterAddress): SqlError {
  const details = withoutCredentials(error.details, address);
  if (isBrokenConnection(error)) {
    return new SqlError('CLUSTER_UNAVAILABLE', `The Spark cluster at ${address.target} cannot be reached.`, {
      hint: details,
    });
  }
  if (error.code === status.UNAUTHENTICATED || error.code === status.PERMISSION_DENIED) {
    const sentence = `The Spark cluster at ${address.target} refused the server's credentials.`;
    return new SqlError('CLUSTER_LOGIN_FAILED', sentence, { hint: details });
  }
  const info = errorInfoOf(error);
  const errorClass = info?.errorClass ?? CLASS_IN_MESSAGE.exec(details)?.[1] ?? 'CLUSTER_ERROR';
  if (LOST_SESSION.test(errorClass)) return sessionLost();
  const [sentence, writtenState, rest = ''] = details.replace(CLASS_IN_MESSAGE, '').split(STATE_IN_MESSAGE);
  return new SqlError(errorClass as ErrorClass, sentence.trim(), {
    hint: PLACE_IN_MESSAGE.exec(rest)?.[0],
    sqlState: info?.sqlState ?? writtenState ?? 'XX000',
  });
}

export function sessionLost(): SqlError {
  return new SqlError('CLUSTER_SESSION_LOST', "The Spark cluster has lost this connection's session.", {
    hint: 'The next statement starts a new one, with the same settings and no temporary views, functions or variables.',
  });
}

function errorInfoOf({ metadata }: ServiceError): Partial<Record<string, string>> | undefined {
  const [bytes] = metadata.get('grpc-status-details-bin');
  if (!(bytes instanceof Uint8Array)) return undefined;
  const { details = [] } = decode<{ details?: { typeUrl: string; value: Uint8Array }[] }>('Status', bytes);
  const info = details.find(({ typeUrl }) => typeUrl.endsWith('google.rpc.ErrorInfo'));
  return info && decode<{ metadata?: Record<string, string> }>('ErrorInfo', info.value).metadata;
}

/** A gateway may repeat what it was sent. */
function withoutCredentials(text: string, { headers }: ClusterAddress): string {
  const token = headers.authorization?.replace(/^Bearer /, '') ?? '';
  return token.length < SHORTEST_SECRET ? text : text.replaceAll(token, '*********(redacted)');
}
