import { type FastifyInstance, fastify } from 'fastify';

export async function createApp(): Promise<FastifyInstance> {
  const app = fastify();
  app.get('/health', () => ({ status: 'ok' }));
  await app.ready();
  return app;
}
