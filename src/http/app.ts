import { type FastifyInstance, fastify } from 'fastify';
import type { Identity } from '../access/identity.ts';
import { addActivityRoutes } from './console/activity-routes.ts';
import { addAssetRoutes } from './console/asset-routes.ts';
import { addTabRoutes } from './console/tab-routes.ts';
import { textField } from './console/text-field.ts';
import { failureOf, RequestError, statusOf } from './failure.ts';
import { Logins } from './logins.ts';
import { METRICS_TYPE, metricsText } from './metrics.ts';
import { OPENAPI } from './openapi.ts';
import { checkHost, checkOrigin } from './other-sites.ts';
import type { Site } from './site.ts';
import { addSqlRoute } from './sql/sql-route.ts';

const MAX_BODY_BYTES = 8 << 20;
const MAX_LOGIN_BYTES = 4096;

declare module 'fastify' {
  interface FastifyRequest {
    /** Set for the routes that need a login. */
    identity: Identity;
  }
}

export async function createApp(site: Site): Promise<FastifyInstance> {
  const strict = { coerceTypes: false, removeAdditional: false, allowUnionTypes: true };
  const app = fastify({ bodyLimit: MAX_BODY_BYTES, ajv: { customOptions: strict } });
  const logins = new Logins(site.gate.users);
  // Any page can have a browser post plain text, but not JSON.
  app.removeContentTypeParser('text/plain');

  app.addHook('onRequest', async ({ raw }) => {
    await checkHost(raw, site);
    checkOrigin(raw);
  });
  app.setNotFoundHandler(() => {
    throw new RequestError(404, 'There is no such route.', 'The routes are listed at /api/openapi.json.');
  });
  app.setErrorHandler((thrown, { url }, reply) => {
    const status = statusOf(thrown);
    // The console has a form of its own, and the browser's would get in its way.
    if (status === 401 && !url.startsWith('/console/'))
      reply.header('www-authenticate', 'Basic realm="Firesteel", charset="UTF-8"');
    return reply.code(status).send({ error: failureOf(thrown) });
  });

  app.get('/api/openapi.json', () => OPENAPI);
  addAssetRoutes(app);
  app.post('/console/login', { bodyLimit: MAX_LOGIN_BYTES }, async ({ raw, body }) => ({
    token: await logins.logIn(textField(body, 'user'), textField(body, 'password'), raw),
  }));
  app.register(async (guarded) => addGuardedRoutes(guarded, site, logins));
  await app.ready();
  return app;
}

/** The login is checked before the body is read. */
function addGuardedRoutes(app: FastifyInstance, site: Site, logins: Logins): void {
  app.decorateRequest('identity');
  app.addHook('onRequest', async (request) => {
    request.identity = await logins.identify(request.raw);
  });
  app.get('/metrics', (_request, reply) => reply.type(METRICS_TYPE).send(metricsText(site)));
  addSqlRoute(app, site);
  addTabRoutes(app, site, logins);
  addActivityRoutes(app, site);
}
