import { createServer } from 'node:http';
import type { FastifyInstance } from 'fastify';
import { type Address, closerOf, type Listener, listen } from '../wire/listen.ts';

const IDLE_SWEEP_MS = 50;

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
  const stopListening = closerOf(server);
  return {
    port,
    drain() {
      // A client that keeps its connection open would otherwise be waited for after its answer.
      const sweep = setInterval(() => server.closeIdleConnections(), IDLE_SWEEP_MS);
      return stopListening().finally(() => clearInterval(sweep));
    },
    close() {
      server.closeAllConnections();
      return stopListening();
    },
  };
}
