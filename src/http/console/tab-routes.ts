import type { FastifyInstance, FastifyRequest } from 'fastify';
import { RequestError } from '../failure.ts';
import type { HttpSession } from '../http-session.ts';
import type { Logins } from '../logins.ts';
import type { Site } from '../site.ts';
import type { AnswerFormat } from '../sql/answer-format.ts';
import { FORMATS, SPREADSHEET } from '../sql/formats.ts';
import { sendAnswer } from '../sql/send-answer.ts';
import { listCatalog, listColumns } from './catalog-listing.ts';
import type { DownloadFormat, Viewer } from './contract.ts';
import { sendRun } from './send-run.ts';
import { Tabs } from './tabs.ts';
import { textField } from './text-field.ts';

const DOWNLOADS = new Map<string, AnswerFormat>(
  Object.entries({ csv: SPREADSHEET, json: FORMATS.json, parquet: FORMATS.parquet } satisfies Record<
    DownloadFormat,
    AnswerFormat
  >),
);

/** All that works on the session of a browser's tab. */
export function addTabRoutes(app: FastifyInstance, { engine, gate, queries }: Site, logins: Logins): void {
  const tabs = new Tabs(engine);
  const tabOf = ({ identity, raw }: FastifyRequest): HttpSession => tabs.sessionOf(identity, raw);

  app.get('/console/viewer', async ({ identity: { user, role } }): Promise<Viewer> => {
    return { user, role, hasLoggedIn: await gate.users.requiresLogin() };
  });
  app.post('/console/logout', ({ identity, raw }) => {
    tabs.close(identity, raw);
    logins.logOut(raw);
    return {};
  });

  app.get('/console/catalog', (request) => listCatalog(tabOf(request).session));
  app.get('/console/settings', (request) => tabOf(request).session.listSettings());
  app.get('/console/columns', (request) => {
    const { session } = tabOf(request);
    return listColumns(session, textField(request.query, 'database'), textField(request.query, 'table'));
  });

  app.post('/console/run', async (request, reply) => {
    await sendRun(tabOf(request), textField(request.body, 'sql'), queries, reply);
  });
  app.post('/console/cancel', (request) => {
    tabOf(request).session.cancel();
    return {};
  });
  app.post('/console/download', async (request, reply) => {
    const session = tabOf(request);
    const format = DOWNLOADS.get(textField(request.body, 'format'));
    if (format === undefined) throw new RequestError(400, 'A download cannot have that format.');
    await sendAnswer(session, { sql: textField(request.body, 'sql') }, format, reply);
  });
}
