import { SqlError } from '../errors/sql-error.ts';
import type { Gate } from '../login/gate.ts';
import { challenge, scramMechanisms } from '../login/scram.ts';
import type { Account } from '../login/users-file.ts';
import { protocolViolation, readFields } from '../session/client-data/field-reader.ts';
import { saslContinue, saslFinal, saslOffer } from './backend-messages.ts';
import type { Channel } from './channel.ts';
import { FRAME_HEADER_BYTES } from './frontend-messages.ts';

const SASL_RESPONSE_TAG = 'p'.charCodeAt(0);
const MAX_SASL_BYTES = 2000;

/** Has the client prove that it knows the user's password. Gives `undefined` where it leaves, as psql does to ask for one. */
export async function authenticate(channel: Channel, user: string, { users, tls }: Gate): Promise<Account | undefined> {
  const account = await users.accountOf(user);
  const first = await exchange(channel, saslOffer(scramMechanisms(tls?.endPointHash)));
  if (first === undefined) return undefined;
  const [mechanism, clientFirst] = readFields(first, (fields) => [fields.text(), fields.value()?.toString() ?? '']);
  const { serverFirst, verify } = challenge(mechanism, clientFirst, account.verifier, tls?.endPointHash);
  const final = await exchange(channel, saslContinue(serverFirst));
  if (final === undefined) return undefined;
  const serverFinal = verify(final.toString());
  if (serverFinal === undefined) throw new SqlError('LOGIN_FAILED', 'The user name or the password is wrong.');
  channel.send(saslFinal(serverFinal));
  return account;
}

async function exchange(channel: Channel, message: Buffer): Promise<Buffer | undefined> {
  channel.send(message);
  await channel.flush();
  const header = await channel.read(FRAME_HEADER_BYTES);
  if (header === undefined) return undefined;
  const size = header.readInt32BE(1) - 4;
  if (header[0] !== SASL_RESPONSE_TAG || size < 0 || size > MAX_SASL_BYTES) {
    throw protocolViolation('The server has asked for a login with SCRAM-SHA-256.');
  }
  return channel.read(size);
}
