import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { type DatabaseError, parse, serialize } from 'pg-protocol';
import type { BackendMessage, DataRowMessage, RowDescriptionMessage } from 'pg-protocol/dist/messages.js';
import type { Settings } from '../types/environment.ts';
import { type Credentials, logIn, requestTls } from './client-login.ts';
import type { Address } from './listen.ts';

export type TextRow = readonly (string | null)[];

/** A small Postgres client. */
export class WireClient {
  readonly socket: Socket;
  private readonly inbox: BackendMessage[] = [];
  private wake: () => void = () => {};

  private constructor(socket: Socket) {
    this.socket = socket;
    socket.on('error', () => socket.destroy());
    socket.on('close', () => this.wake());
    parse(socket, (message) => {
      this.inbox.push(message);
      this.wake();
    });
  }

  /** Opens the socket, and does not start a session. */
  static async open(address: Address, tls?: Credentials['tls']): Promise<WireClient> {
    const socket = connect({ ...address, noDelay: true });
    await once(socket, 'connect');
    return new WireClient(await requestTls(socket, tls));
  }

  static async connect(
    address: Address,
    parameters: Settings,
    { password, tls }: Credentials = {},
  ): Promise<WireClient> {
    const client = await WireClient.open(address, tls);
    try {
      client.send(serialize.startup(parameters));
      await logIn(client, password);
      await client.readUntil('readyForQuery');
      return client;
    } catch (thrown) {
      client.socket.destroy();
      throw thrown;
    }
  }

  send(...messages: Buffer[]): void {
    this.socket.write(Buffer.concat(messages));
  }

  /** The messages up to and including the first that has one of these names. */
  async readUntil(...names: BackendMessage['name'][]): Promise<BackendMessage[]> {
    for (let seen = 0; ; seen++) {
      while (seen === this.inbox.length) await this.nextMessage();
      if (names.includes(this.inbox[seen].name)) return this.inbox.splice(0, seen + 1);
    }
  }

  /** Throws the server's DatabaseError where the statement fails. */
  async query(sql: string): Promise<{ names: string[]; rows: TextRow[] }> {
    this.send(serialize.query(sql));
    const messages = await this.readUntil('readyForQuery');
    const error = messages.find(isError);
    if (error !== undefined) throw error;
    const description = messages.find((message): message is RowDescriptionMessage => message.name === 'rowDescription');
    const rows = messages.filter((message): message is DataRowMessage => message.name === 'dataRow');
    return { names: description?.fields.map((field) => field.name) ?? [], rows: rows.map((row) => row.fields) };
  }

  close(): void {
    this.socket.end(serialize.end());
  }

  private nextMessage(): Promise<void> {
    if (this.socket.destroyed)
      throw new Error(this.inbox.find(isError)?.message ?? 'The server closed the connection.');
    return new Promise((resolve) => {
      this.wake = resolve;
    });
  }
}

function isError(message: BackendMessage): message is DatabaseError {
  return message.name === 'error';
}
