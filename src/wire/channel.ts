import type { Socket } from 'node:net';
import { toSqlError } from '../errors/sql-error.ts';
import { errorResponse } from './backend-messages.ts';

/** How far a client may run ahead of us before we stop reading. */
const READ_AHEAD_BYTES = 1 << 20;
const FLUSH_BYTES = 1 << 16;
/** How long a closing socket waits for a client that does not read. */
const LINGER_MS = 1000;

/** A client's socket, with bounded buffers in both directions. */
export class Channel {
  private readonly socket: Socket;
  private received: Buffer[] = [];
  private receivedBytes = 0;
  private unsent: Uint8Array[] = [];
  private unsentBytes = 0;
  private wantedBytes = 0;
  private wake: () => void = () => {};

  constructor(socket: Socket) {
    this.socket = socket;
    socket.on('data', (chunk) => this.receive(chunk));
    socket.on('drain', () => this.wake());
    socket.on('close', () => this.wake());
    socket.on('end', () => this.close());
    socket.on('error', () => socket.destroy());
  }

  get isOpen(): boolean {
    return this.socket.writable;
  }

  onClose(listener: () => void): void {
    this.socket.once('close', listener);
  }

  /** Exactly `size` bytes, or `undefined` once the connection has ended. */
  async read(size: number): Promise<Buffer | undefined> {
    this.wantedBytes = size;
    while (this.isOpen && this.receivedBytes < size) {
      this.socket.resume();
      await this.nextEvent();
    }
    this.wantedBytes = 0;
    return this.isOpen ? this.take(size) : undefined;
  }

  /** Queues a message until the next flush. */
  send(message: Uint8Array): void {
    this.unsent.push(message);
    this.unsentBytes += message.length;
  }

  /** Writes what is queued, and waits while the client is behind. */
  async flush(): Promise<void> {
    this.writeUnsent();
    while (this.isOpen && this.socket.writableNeedDrain) await this.nextEvent();
  }

  async flushIfFull(): Promise<void> {
    if (this.unsentBytes >= FLUSH_BYTES) await this.flush();
  }

  /** Ends the connection, telling the client the reason if there is one. */
  close(reason?: unknown): void {
    if (this.socket.destroyed || this.socket.writableEnded) return;
    if (reason !== undefined) this.send(errorResponse('FATAL', toSqlError(reason), ''));
    this.writeUnsent();
    this.socket.end();
    setTimeout(() => this.socket.destroy(), LINGER_MS).unref();
    this.wake();
  }

  private receive(chunk: Buffer): void {
    this.received.push(chunk);
    this.receivedBytes += chunk.length;
    if (this.receivedBytes > this.wantedBytes + READ_AHEAD_BYTES) this.socket.pause();
    this.wake();
  }

  private take(size: number): Buffer {
    if (size === 0) return Buffer.alloc(0);
    if (this.received[0].length < size) this.received = [Buffer.concat(this.received)];
    const [first] = this.received;
    if (first.length === size) this.received.shift();
    else this.received[0] = first.subarray(size);
    this.receivedBytes -= size;
    return first.subarray(0, size);
  }

  private writeUnsent(): void {
    if (this.isOpen) {
      this.socket.cork();
      for (const message of this.unsent) this.socket.write(message);
      this.socket.uncork();
    }
    this.unsent = [];
    this.unsentBytes = 0;
  }

  private nextEvent(): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve;
    });
  }
}
