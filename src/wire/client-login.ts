import { once } from 'node:events';
import type { Socket } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import { serialize } from 'pg-protocol';
import type { BackendMessage } from 'pg-protocol/dist/messages.js';
import { attempt, SCRAM } from '../login/scram.ts';
import type { WireClient } from './client.ts';

export interface Credentials {
  readonly password?: string;
  readonly tls?: ConnectionOptions & { readonly isRequired: boolean };
}

/** Gives the socket on which the conversation goes on. */
export async function requestTls(socket: Socket, tls: Credentials['tls']): Promise<Socket> {
  if (tls === undefined) return socket;
  socket.write(serialize.requestSsl());
  const [answer] = await Promise.race([once(socket, 'data'), once(socket, 'end')]);
  if (String(answer) === 'S') {
    const secure = (await import('node:tls')).connect({ ...tls, socket });
    await once(secure, 'secureConnect');
    return secure;
  }
  if (String(answer) === 'N' && !tls.isRequired) return socket;
  socket.destroy();
  throw new Error('The server does not offer TLS.');
}

/** Answers what the server asks after the startup message. */
export async function logIn(client: WireClient, password: string | undefined): Promise<void> {
  const others = ['authenticationMD5Password', 'authenticationCleartextPassword'] as const;
  const demand = (await client.readUntil('authenticationOk', 'authenticationSASL', ...others)).at(-1)?.name;
  if (demand === 'authenticationOk') return;
  if (demand !== 'authenticationSASL') throw new Error(`The server asks for a login other than ${SCRAM}.`);
  if (password === undefined) throw new Error('The server asks for a password. Give it in the URL, or in PGPASSWORD.');
  const { clientFirst, prove } = attempt(password);
  client.send(serialize.sendSASLInitialResponseMessage(SCRAM, clientFirst));
  const { clientFinal, expected } = await prove(await saslData(client, 'authenticationSASLContinue'));
  client.send(serialize.sendSCRAMClientFinalMessage(clientFinal));
  const serverFinal = await saslData(client, 'authenticationSASLFinal');
  if (serverFinal !== expected) throw new Error('The server has not proved that it knows this user.');
}

async function saslData(client: WireClient, name: BackendMessage['name']): Promise<string> {
  return ((await client.readUntil(name)).at(-1) as BackendMessage & { data: string }).data;
}
