import { randomInt } from 'node:crypto';
import { createServer, type Socket } from 'node:net';
import { log } from '../access/log.ts';
import { SqlError, shutdownError } from '../errors/sql-error.ts';
import type { Gate } from '../login/gate.ts';
import type { Engine } from '../session/session-api.ts';
import { Connection } from './connection.ts';
import { Entrance, type Entrant } from './entrance.ts';
import { type Address, closerOf, type Listener, listen } from './listen.ts';
import type { BackendKey } from './startup.ts';

/** How often open connections are compared with the users file. */
const USER_CHECK_MS = 1000;

/** Serves the engine over the Postgres protocol. */
export async function startWireServer(
  engine: Engine,
  address: Address,
  gate: Gate,
  maxConnections?: number,
): Promise<Listener> {
  const entrance = new Entrance(gate, cancel, maxConnections);
  const connections = new Map<number, Connection>();

  function cancel({ processId, secret }: BackendKey): void {
    const connection = connections.get(processId);
    if (connection?.key.secret === secret) connection.cancel();
  }

  async function converse({ channel, identity, request, peer }: Entrant): Promise<void> {
    const session = engine.openSession(identity, request.settings, {
      ...peer,
      databaseName: request.database,
      isEncrypted: gate.tls !== undefined,
      state: () => connection.state,
      cancel: () => connection.cancel(),
      terminate: () => channel.close(new SqlError('SESSION_TERMINATED', 'pg_terminate_backend ended the connection.')),
    });
    const key = { processId: session.id, secret: randomInt(2 ** 31) };
    const connection: Connection = new Connection(channel, session, key);
    connections.set(key.processId, connection);
    log.debug('connected', { session: session.id, user: identity.user, ...peer });
    await connection.serve().finally(() => {
      connections.delete(key.processId);
      log.debug('disconnected', { session: session.id });
    });
  }

  async function accept(socket: Socket): Promise<void> {
    const entrant = await entrance.admit(socket);
    if (entrant === undefined) return;
    const failure = await converse(entrant).catch((thrown: unknown) => thrown);
    entrant.channel.close(failure);
  }

  const server = createServer({ noDelay: true, keepAlive: true }, accept);
  const port = await listen(server, address, '--port');
  const userCheck = setInterval(() => entrance.expelChangedUsers(), USER_CHECK_MS).unref();
  const stopListening = closerOf(server);
  return {
    port,
    drain() {
      entrance.closeArrivals(shutdownError());
      for (const connection of connections.values()) connection.closeAtRest(shutdownError());
      return stopListening();
    },
    close() {
      clearInterval(userCheck);
      entrance.closeAll(shutdownError());
      return stopListening();
    },
  };
}
