import type { FastifyReply } from 'fastify';
import { cancelledError } from '../runtime/scheduling/ticket.ts';

/** Streams a response at its reader's pace. The first bytes are held back, so that an early error still gets its status. */
export class ResponseBody {
  private readonly reply: FastifyReply;
  private readonly contentType: string;
  private held: (Uint8Array | string)[] | undefined = [];
  private roomToHold: number;

  constructor(reply: FastifyReply, contentType: string, holdBytes: number) {
    this.reply = reply;
    this.contentType = contentType;
    this.roomToHold = holdBytes;
  }

  get hasStarted(): boolean {
    return this.held === undefined;
  }

  /** Keeps `piece`, so it must not be reused. */
  add(piece: Uint8Array | string): void {
    if (this.held === undefined) {
      this.reply.raw.write(piece);
      return;
    }
    this.held.push(piece);
    this.roomToHold -= piece.length;
    if (this.roomToHold < 0) this.start();
  }

  /** Waits until the reader has caught up. Fails if it has gone. */
  async drained(): Promise<void> {
    const response = this.reply.raw;
    if (response.writableNeedDrain && !response.destroyed) {
      await new Promise<void>((resolve) => {
        function wake(): void {
          response.off('drain', wake).off('close', wake);
          resolve();
        }
        response.on('drain', wake).on('close', wake);
      });
    }
    if (response.destroyed) throw cancelledError();
  }

  end(): void {
    this.start();
    this.reply.raw.end();
  }

  /** Without its last chunk, no client takes the response for a whole one. */
  breakOff(): void {
    this.reply.raw.destroy();
  }

  private start(): void {
    if (this.held === undefined) return;
    const pieces = this.held;
    this.held = undefined;
    this.reply.hijack().raw.writeHead(200, { 'content-type': this.contentType });
    for (const piece of pieces) this.add(piece);
  }
}
