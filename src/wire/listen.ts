import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';

export interface Address {
  readonly host: string;
  readonly port: number;
}

export interface Listener {
  readonly port: number;
  /** Takes no more connections, and resolves once those that exist have finished what they are doing. */
  drain(): Promise<void>;
  close(): Promise<void>;
}

/** Returns the port that was bound. `flag` is the option that a user changes to choose another. */
export async function listen(server: Server, { host, port }: Address, flag: string): Promise<number> {
  try {
    await once(server.listen(port, host), 'listening');
    // A failed accept, as when file descriptors run out, must not end the connections that exist.
    server.on('error', (error) => process.emitWarning(error));
    return (server.address() as AddressInfo).port;
  } catch (cause) {
    const advice: Record<string, string> = {
      EADDRINUSE: `Port ${port} is taken. Stop the program that uses it, or choose another with ${flag} (0 picks a free one).`,
      EACCES: `You may not listen on port ${port}. Choose one above 1023 with ${flag}.`,
    };
    const { code = '', message } = cause as NodeJS.ErrnoException;
    throw new Error(advice[code] ?? `Cannot listen on ${host} (${message}). Check --host.`, { cause });
  }
}

/** The function stops the server listening, and resolves once its last connection has ended. It can be called again. */
export function closerOf(server: Server): () => Promise<void> {
  let closed: Promise<void> | undefined;
  return () => {
    closed ??= new Promise((resolve) => server.close(() => resolve()));
    return closed;
  };
}
