import { configureLog } from '../access/log.ts';
import { startHttpServer } from '../http/server.ts';
import { openGate } from '../login/gate.ts';
import type { Engine } from '../session/session-api.ts';
import type { Listener } from '../wire/listen.ts';
import { startWireServer } from '../wire/server.ts';
import { localIdentity } from './local-user.ts';
import type { Firesteel } from './public-types.ts';
import { createSession } from './session.ts';
import { udfDefinition } from './udf-definitions.ts';

export const DEFAULT_HOST = '127.0.0.1';
export const DEFAULT_PORT = 5432;

/** The public face of an engine. It keeps what it listens on in `listeners`. */
export function createFiresteel(engine: Engine, listeners: Listener[] = []): Firesteel {
  return {
    async listen(options = {}) {
      const { host = DEFAULT_HOST, port = DEFAULT_PORT, uiPort } = options;
      configureLog(options);
      const gate = await openGate(host, options, engine.options.warehouse);
      engine.hideFiles(gate.privateFiles);
      const wire = await startWireServer(engine, { host, port }, gate, options.maxConnections);
      try {
        const http =
          uiPort === undefined
            ? undefined
            : await startHttpServer(engine, { host, port: uiPort }, gate, options.maxConnections);
        listeners.push(wire, ...(http ? [http] : []));
        return { host, port: wire.port, uiPort: http?.port };
      } catch (thrown) {
        await wire.close();
        throw thrown;
      }
    },
    session: (conf = {}) => createSession(engine.openSession(localIdentity(), conf)),
    async registerUdf(name, udf) {
      engine.registerUdf(await udfDefinition(name, udf, engine));
    },
    async close() {
      const closing = listeners.splice(0).map((listener) => listener.close());
      await Promise.all([...closing, engine.close()]);
    },
  };
}
