import type { Socket } from 'node:net';
import type { TlsIdentity } from '../login/tls-identity.ts';

const REQUEST_BYTES = 8;
const TLS_REQUEST = 80_877_103;
const GSS_REQUEST = 80_877_104;

/** Answers the client's requests for encryption, and gives the socket on which the conversation goes on. */
export async function negotiateEncryption(socket: Socket, tls: TlsIdentity | undefined): Promise<Socket> {
  const unasked = new Set([TLS_REQUEST, GSS_REQUEST]);
  for (;;) {
    const start = await readStart(socket);
    if (start === undefined) return socket;
    const code = start.length === REQUEST_BYTES && start.readInt32BE(0) === REQUEST_BYTES ? start.readInt32BE(4) : 0;
    if (!unasked.delete(code)) {
      socket.unshift(start);
      return socket;
    }
    const isAccepted = code === TLS_REQUEST && tls !== undefined;
    await new Promise((resolve) => socket.write(isAccepted ? 'S' : 'N', resolve));
    // Bytes that came early go to the handshake, and so are never taken for encrypted ones.
    if (isAccepted && !socket.destroyed) return tls.secure(socket);
  }
}

/** Gives `undefined` where the client has left. */
function readStart(socket: Socket): Promise<Buffer | undefined> {
  if (socket.destroyed) return Promise.resolve(undefined);
  return new Promise((resolve) => {
    function tryRead(): void {
      const start: Buffer | null = socket.destroyed ? null : socket.read(REQUEST_BYTES);
      if (start === null && !socket.destroyed) return;
      socket.off('readable', tryRead).off('close', tryRead);
      resolve(start ?? undefined);
    }
    socket.on('readable', tryRead).on('close', tryRead);
  });
}
