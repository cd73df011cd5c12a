import type { FastifyInstance } from 'fastify';
import { RequestError } from '../failure.ts';
import type { Site } from '../site.ts';
import type { QueryList } from './contract.ts';
import { serverOverview, storageOverview } from './server-overview.ts';
import { textField } from './text-field.ts';

const LISTED_SQL_LENGTH = 400;

/** What the server is doing, as far as the user may see it. */
export function addActivityRoutes(app: FastifyInstance, site: Site): void {
  const { queries } = site;

  app.get('/console/server', async ({ identity }) => serverOverview(site, identity));
  app.get('/console/storage', ({ identity }) => storageOverview(site, identity));

  app.get('/console/queries', async ({ identity }): Promise<QueryList> => {
    const records = await queries.list(identity);
    const listed = records.map((record) => ({ ...record, sql: record.sql.slice(0, LISTED_SQL_LENGTH) }));
    return { queries: listed, isDurable: await queries.isDurable() };
  });

  app.get('/console/queries/:id', async ({ identity, params }, reply) => {
    const found = await queries.find(textField(params, 'id'), identity);
    if (found === undefined) throw new RequestError(404, 'That query is not in the history.');
    return reply
      .type('application/json')
      .send(`{"query":${JSON.stringify(found.record)},"plans":${found.plans ?? 'null'}}`);
  });

  app.post('/console/queries/:id/cancel', async ({ identity, params }) => {
    if (queries.cancel(textField(params, 'id'), identity)) return {};
    throw new RequestError(404, 'That query is not running.');
  });
}
