import { randomInt } from 'node:crypto';
import { createServer, type Socket } from 'node:net';
import { SqlError } from '../errors/sql-error.ts';
import type { Engine } from '../session/session-api.ts';
import { Channel } from './channel.ts';
import { Connection } from './connection.ts';
import { type Address, type Listener, listen } from './listen.ts';
import { type BackendKey, readStartup } from './startup.ts';

const STARTUP_TIMEOUT_MS = 60_000;

/** Serves the engine over the Postgres protocol. */
export async function startWireServer(engine: Engine, address: Address): Promise<Listener> {
  const channels = new Set<Channel>();
  const connections = new Map<number, Connection>();

  function cancel({ processId, secret }: BackendKey): void {
    const connection = connections.get(processId);
    if (connection?.key.secret === secret) connection.cancel();
  }

  async function converse(channel: Channel, socket: Socket): Promise<void> {
    const giveUp = setTimeout(() => channel.close(), STARTUP_TIMEOUT_MS);
    const request = await readStartup(channel).finally(() => clearTimeout(giveUp));
    if (request?.kind === 'cancel') cancel(request.key);
    if (request?.kind !== 'session') return;
    const session = engine.openSession(request.user, request.settings, {
      databaseName: request.database,
      address: socket.remoteAddress,
      port: socket.remotePort,
      state: () => connection.state,
      cancel: () => connection.cancel(),
      terminate: () => channel.close(new SqlError('SESSION_TERMINATED', 'pg_terminate_backend ended the connection.')),
    });
    const key = { processId: session.id, secret: randomInt(2 ** 31) };
    const connection: Connection = new Connection(channel, session, key);
    connections.set(key.processId, connection);
    await connection.serve().finally(() => connections.delete(key.processId));
  }

  function accept(socket: Socket): void {
    const channel = new Channel(socket);
    channels.add(channel);
    channel.onClose(() => channels.delete(channel));
    converse(channel, socket).then(
      () => channel.close(),
      (thrown) => channel.close(thrown),
    );
  }

  const server = createServer({ noDelay: true, keepAlive: true }, accept);
  const port = await listen(server, address, '--port');
  return {
    port,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        for (const channel of channels) channel.close(new SqlError('SERVER_SHUTDOWN', 'The server is shutting down.'));
      }),
  };
}
