import { startHttpServer } from '../http/server.ts';
import type { Engine } from '../session/session-api.ts';
import type { Listener } from '../wire/listen.ts';
import { startWireServer } from '../wire/server.ts';
import { localUser } from './local-user.ts';
import type { Firesteel } from './public-types.ts';
import { createSession } from './session.ts';
import { udfDefinition } from './udf-definitions.ts';

export const DEFAULT_HOST = '127.0.0.1';
export const DEFAULT_PORT = 5432;

/** The public face of an engine. */
export function createFiresteel(engine: Engine): Firesteel {
  const listeners: Listener[] = [];
  return {
    async listen({ host = DEFAULT_HOST, port = DEFAULT_PORT, uiPort } = {}) {
      const wire = await startWireServer(engine, { host, port });
      try {
        const http = uiPort === undefined ? undefined : await startHttpServer({ host, port: uiPort });
        listeners.push(wire, ...(http ? [http] : []));
        return { host, port: wire.port, uiPort: http?.port };
      } catch (thrown) {
        await wire.close();
        throw thrown;
      }
    },
    session: (conf = {}) => createSession(engine.openSession(localUser(), conf)),
    async registerUdf(name, udf) {
      engine.registerUdf(await udfDefinition(name, udf, engine));
    },
    async close() {
      const closing = listeners.splice(0).map((listener) => listener.close());
      await Promise.all([...closing, engine.close()]);
    },
  };
}
