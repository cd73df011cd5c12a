import { createHash, createHmac, pbkdf2, randomBytes } from 'node:crypto';
import { promisify } from 'node:util';

/** What SCRAM-SHA-256 keeps of a password (RFC 5802). */
export interface Verifier {
  readonly iterations: number;
  readonly salt: Buffer;
  readonly storedKey: Buffer;
  readonly serverKey: Buffer;
}

/** Postgres's numbers. The client repeats the iterations at each login. */
export const ITERATIONS = 4096;
export const SALT_BYTES = 16;
export const KEY_BYTES = 32;

const VERIFIER_TEXT = /^SCRAM-SHA-256\$([1-9]\d{0,6}):([\w+/=]+)\$([\w+/]{43}=):([\w+/]{43}=)$/;
const OTHER_SPACES = /[\u00a0\u1680\u2000-\u200b\u202f\u205f\u3000]/g;
const INVISIBLE = /[\u00ad\u1806\u2060\ufeff]|\u200c|\u200d|\u034f|[\u180b-\u180d]|[\ufe00-\ufe0f]/g;

export function hmac(key: Buffer, text: string): Buffer {
  return createHmac('sha256', key).update(text).digest();
}

export function sha256(bytes: Buffer): Buffer {
  return createHash('sha256').update(bytes).digest();
}

/** The slow part runs in Node's thread pool. */
export async function deriveKeys(
  password: string,
  salt: Buffer = randomBytes(SALT_BYTES),
  iterations = ITERATIONS,
): Promise<Verifier & { readonly clientKey: Buffer }> {
  const salted = await promisify(pbkdf2)(normalized(password), salt, iterations, KEY_BYTES, 'sha256');
  const clientKey = hmac(salted, 'Client Key');
  return { iterations, salt, clientKey, storedKey: sha256(clientKey), serverKey: hmac(salted, 'Server Key') };
}

/** As SASLprep does, and so as clients do. */
function normalized(password: string): string {
  return password.replace(OTHER_SPACES, ' ').replace(INVISIBLE, '').normalize('NFKC');
}

/** The form of RFC 5803, which Postgres stores too. */
export function formatVerifier({ iterations, salt, storedKey, serverKey }: Verifier): string {
  const keys = [storedKey, serverKey].map((key) => key.toString('base64')).join(':');
  return `SCRAM-SHA-256$${iterations}:${salt.toString('base64')}$${keys}`;
}

export function parseVerifier(text: string): Verifier | undefined {
  const match = VERIFIER_TEXT.exec(text);
  if (match === null) return undefined;
  const [salt, storedKey, serverKey] = match.slice(2).map((part) => Buffer.from(part, 'base64'));
  return { iterations: Number(match[1]), salt, storedKey, serverKey };
}
