import { createServer, type RequestListener, type Server } from 'node:http';
import type { FastifyInstance } from 'fastify';
import type { Gate } from '../login/gate.ts';
import type { Engine } from '../session/session-api.ts';
import { DEFAULT_MAX_CONNECTIONS } from '../wire/limits.ts';
import { type Address, closerOf, type Listener, listen } from '../wire/listen.ts';
import { setSafetyHeaders } from './safety-headers.ts';
import type { Site } from './site.ts';

const IDLE_SWEEP_MS = 50;
/** A browser opens several for one page. */
const FEWEST_CONNECTIONS = 32;

export async function startHttpServer(
  engine: Engine,
  address: Address,
  gate: Gate,
  maxConnections = DEFAULT_MAX_CONNECTIONS,
): Promise<Listener> {
  const handle = lazyHandler({ engine, gate, host: address.host, queries: engine.watchQueries() });
  const server: Server = gate.tls
    ? (await import('node:https')).createServer(gate.tls.options, handle)
    : createServer(handle);
  server.maxConnections = Math.max(maxConnections, FEWEST_CONNECTIONS);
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

/** fastify is loaded at the first request that needs it, so neither start-up nor a health probe pays for it. */
function lazyHandler(site: Site): RequestListener {
  let app: Promise<FastifyInstance> | undefined;
  return (request, response) => {
    setSafetyHeaders(response);
    if (request.url?.split('?')[0] === '/health' && (request.method === 'GET' || request.method === 'HEAD')) {
      response.writeHead(200, { 'content-type': 'application/json' }).end('{"status":"ok"}');
      return;
    }
    app ??= import('./app.ts').then(({ createApp }) => createApp(site));
    app.then(
      (ready) => ready.routing(request, response),
      (thrown) => response.writeHead(500).end(String(thrown)),
    );
  };
}
