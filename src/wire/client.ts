import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { type DatabaseError, parse, serialize } from 'pg-protocol';
import type { BackendMessage, DataRowMessage, RowDescriptionMessage } from 'pg-protocol/dist/messages.js';
import type { Settings } from '../types/environment.ts';
import type { Address } from './listen.ts';

export type TextRow = readonly (string | null)[];

/** A small Postgres client, without login or TLS. */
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

  /** Opens the socket and sends nothing. */
  static async open(address: Address): Promise<WireClient> {
    const socket = connect({ ...address, noDelay: true });
    await once(socket, 'connect');
    return new WireClient(socket);
  }

  static async connect(address: Address, parameters: Settings): Promise<WireClient> {
    const client = await WireClient.open(address);
    client.send(serialize.startup(parameters));
    const [first] = await client.readUntil(
      'authenticationOk',
      'authenticationSASL',
      'authenticationMD5Password',
      'authenticationCleartextPassword',
    );
    if (first.name !== 'authenticationOk') {
      client.socket.destroy();
      throw new Error('The server asks for a password, which this client cannot give.');
    }
    await client.readUntil('readyForQuery');
    return client;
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
