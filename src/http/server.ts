import { createServer } from 'node:http';
import type { FastifyInstance } from 'fastify';
import { type Address, type Listener, listen } from '../wire/listen.ts';

/** The port is bound at once, but fastify is loaded at the first request, so that it never delays a first query. */
export async function startHttpServer(address: Address): Promise<Listener> {
  let app: Promise<FastifyInstance> | undefined;
  const server = createServer((request, response) => {
    app ??= import('./app.ts').then(({ createApp }) => createApp());
    app.then(
      (ready) => ready.routing(request, response),
      (thrown) => response.writeHead(500).end(String(thrown)),
    );
  });
  const port = await listen(server, address, '--ui-port');
  return {
    port,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
