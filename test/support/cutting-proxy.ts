import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

export interface CuttingProxy {
  readonly port: number;
  readonly cutCount: number;
}

/** Passes bytes to a local port, and drops each connection once the server has sent `limit` of them over it. */
export async function startCuttingProxy(target: number, limit: number): Promise<CuttingProxy> {
  const sockets = new Set<Socket>();
  const proxy = { port: 0, cutCount: 0 };
  const server = createServer((near) => {
    const far = connect(target, '127.0.0.1');
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from.on('error', () => to.destroy()).on('close', () => to.destroy());
      from.pipe(to);
    }
    far.on('data', () => {
      if (far.bytesRead < limit || far.destroyed) return;
      proxy.cutCount++;
      far.destroy();
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  proxy.port = (server.address() as AddressInfo).port;
  return proxy;
}
