import { randomBytes, timingSafeEqual } from 'node:crypto';
import { SqlError } from '../errors/sql-error.ts';
import { deriveKeys, hmac, sha256, type Verifier } from './verifier.ts';

// Both sides of SCRAM-SHA-256 (RFC 5802). Each side sends a first and a final message.

export const SCRAM = 'SCRAM-SHA-256';
export const SCRAM_WITH_BINDING = 'SCRAM-SHA-256-PLUS';

const BINDING_FLAG = 'p=tls-server-end-point';
const NONCE_BYTES = 18;
const MAX_ITERATIONS = 1_000_000;

const CLIENT_FIRST = /^((n|y|p=[\w.-]+),,)(n=[^,]*,r=([\x21-\x2b\x2d-\x7e]+)(?:,.*)?)$/;
const CLIENT_FINAL = /^(c=([^,]*),r=([^,]*)(?:,.*)?),p=([\w+/]{43}=)$/;
const SERVER_FIRST = /^r=([^,]+),s=([^,]+),i=(\d+)/;

export interface Challenge {
  readonly serverFirst: string;
  /** Gives the server's final message, or `undefined` where the proof is wrong. */
  verify(clientFinal: string): string | undefined;
}

export function scramMechanisms(endPointHash: Buffer | undefined): string[] {
  return endPointHash === undefined ? [SCRAM] : [SCRAM_WITH_BINDING, SCRAM];
}

export function challenge(
  mechanism: string,
  clientFirst: string,
  { salt, iterations, storedKey, serverKey }: Verifier,
  endPointHash: Buffer | undefined,
): Challenge {
  const [, header, flag, bareFirst, clientNonce] = parts(CLIENT_FIRST, clientFirst);
  const binding = Buffer.concat([Buffer.from(header), boundData(mechanism, flag, endPointHash)]).toString('base64');
  const nonce = clientNonce + newNonce();
  const serverFirst = `r=${nonce},s=${salt.toString('base64')},i=${iterations}`;
  return {
    serverFirst,
    verify(clientFinal) {
      const [, withoutProof, givenBinding, givenNonce, proof] = parts(CLIENT_FINAL, clientFinal);
      if (givenNonce !== nonce) throw fault('it answers another challenge');
      if (givenBinding !== binding) throw fault('it is bound to another TLS connection');
      const transcript = [bareFirst, serverFirst, withoutProof].join(',');
      const clientKey = xor(Buffer.from(proof, 'base64'), hmac(storedKey, transcript));
      return timingSafeEqual(sha256(clientKey), storedKey) ? serverFinal(serverKey, transcript) : undefined;
    },
  };
}

/** With `y`, a client says that it would have bound the channel: so somebody has removed our offer on the way. */
function boundData(mechanism: string, flag: string, endPointHash: Buffer | undefined): Buffer {
  if (mechanism === SCRAM_WITH_BINDING && flag === BINDING_FLAG && endPointHash !== undefined) return endPointHash;
  if (mechanism === SCRAM && (flag === 'n' || (flag === 'y' && endPointHash === undefined))) return Buffer.alloc(0);
  throw fault('its mechanism or channel binding is not one that was offered');
}

export interface Attempt {
  readonly clientFirst: string;
  /** Gives the client's final message, and the one with which a true server answers it. */
  prove(serverFirst: string): Promise<{ clientFinal: string; expected: string }>;
}

/** The client's side, without channel binding. */
export function attempt(password: string): Attempt {
  const clientNonce = newNonce();
  const header = 'n,,';
  const bareFirst = `n=,r=${clientNonce}`;
  return {
    clientFirst: header + bareFirst,
    async prove(serverFirst) {
      const [, nonce, salt, iterations] = parts(SERVER_FIRST, serverFirst);
      if (!nonce.startsWith(clientNonce) || Number(iterations) > MAX_ITERATIONS) throw fault('its challenge is unfit');
      const keys = await deriveKeys(password, Buffer.from(salt, 'base64'), Number(iterations));
      const withoutProof = `c=${Buffer.from(header).toString('base64')},r=${nonce}`;
      const transcript = [bareFirst, serverFirst, withoutProof].join(',');
      const proof = xor(keys.clientKey, hmac(keys.storedKey, transcript)).toString('base64');
      return { clientFinal: `${withoutProof},p=${proof}`, expected: serverFinal(keys.serverKey, transcript) };
    },
  };
}

function serverFinal(serverKey: Buffer, transcript: string): string {
  return `v=${hmac(serverKey, transcript).toString('base64')}`;
}

function newNonce(): string {
  return randomBytes(NONCE_BYTES).toString('base64');
}

function xor(left: Buffer, right: Buffer): Buffer {
  return Buffer.from(left.map((byte, index) => byte ^ right[index]));
}

function parts(pattern: RegExp, message: string): RegExpExecArray {
  const match = pattern.exec(message);
  if (match === null) throw fault('a message is malformed');
  return match;
}

function fault(reason: string): SqlError {
  return new SqlError('PROTOCOL_VIOLATION', `The login does not follow SCRAM: ${reason}.`);
}
