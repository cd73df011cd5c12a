import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { type APIResponse, chromium, type Page } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../test/support/built.ts';
import { connectWire } from '../../test/support/clients.ts';
import { CLI, serve, succeed } from '../../test/support/processes.ts';
import { CHARTS, FILTERED_TRIPS, oneRowOf } from '../clients/superset/dashboard.ts';
import { startSuperset } from '../clients/superset/start.ts';

const OFFLINE_FLAGS = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-sync'];
const ANIMATION_MS = 5000;
const PATIENCE_MS = 180_000;

async function openBrowser(baseURL: string): Promise<Page> {
  const found = await succeed(['conformance/with-debian.sh', 'chromium', 'which', 'chromium'], { cwd: ROOT });
  const browser = await chromium.launch({ executablePath: found.trim(), args: OFFLINE_FLAGS });
  onTestFinished(() => browser.close());
  const context = await browser.newContext({ baseURL, viewport: { width: 1280, height: 600 } });
  context.setDefaultTimeout(PATIENCE_MS);
  await context.route(
    (url) => url.origin !== baseURL,
    (route) => route.abort(),
  );
  return context.newPage();
}

async function bodyOf<Body>(request: Promise<APIResponse>): Promise<Body> {
  const response = await request;
  expect(response.ok(), await response.text()).toBe(true);
  return response.json();
}

/** Gives the new object's id. */
async function create(page: Page, kind: string, data: object): Promise<number> {
  return (await bodyOf<{ id: number }>(page.request.post(`/api/v1/${kind}/`, { data }))).id;
}

async function createDashboard(page: Page, dataset: number): Promise<number> {
  const dashboard = await create(page, 'dashboard', { dashboard_title: 'Shared bikes', published: true });
  const chartIds: number[] = [];
  for (const [name, chart] of Object.entries(CHARTS)) {
    const params = JSON.stringify({ ...chart, datasource: `${dataset}__table` });
    const source = { datasource_id: dataset, datasource_type: 'table', dashboards: [dashboard] };
    chartIds.push(await create(page, 'chart', { slice_name: name, viz_type: chart.viz_type, params, ...source }));
  }
  const layout = { position_json: JSON.stringify(oneRowOf(chartIds)) };
  await bodyOf(page.request.put(`/api/v1/dashboard/${dashboard}`, { data: layout }));
  return dashboard;
}

test('Superset adds the database, lists its tables, and draws a time series and a filtered table', async () => {
  const server = await serve(CLI, { env: { TZ: 'UTC' } });
  const password = randomUUID();
  const page = await openBrowser(await startSuperset(password));
  await page.request.post('/login/', { form: { username: 'admin', password }, maxRedirects: 0 });

  const sqlalchemy_uri = `postgresql://ada@127.0.0.1:${server.port}/pg`;
  const database = await create(page, 'database', { database_name: 'Firesteel', sqlalchemy_uri });
  const tables = await bodyOf<{ result: { value: string }[] }>(
    page.request.get(`/api/v1/database/${database}/tables/?q=(schema_name:default)`),
  );
  expect(tables.result.map(({ value }) => value)).toEqual(['stations', 'trips', 'weather']);
  const dataset = await create(page, 'dataset', { database, schema: 'default', table_name: 'trips' });

  const series = page.waitForResponse(
    (response) => response.request().postData()?.includes('P1D') === true && response.url().includes('/chart/data'),
  );
  await page.goto(`/superset/dashboard/${await createDashboard(page, dataset)}/`);
  const [{ data: days }] = (await (await series).json()).result;
  const client = await connectWire(server);
  const fares = await client.query(
    "SELECT sum(fare) FROM trips WHERE bike = 'classic' GROUP BY date(started_at) ORDER BY date(started_at)",
  );
  expect(days.map((day: { classic: number }) => day.classic)).toEqual(
    fares.rows.map(([fare]) => expect.closeTo(Number(fare))),
  );

  await page.locator('.echarts_timeseries_line canvas').first().waitFor();
  const firstCells = page.locator('tbody tr td:first-child');
  await firstCells.first().waitFor();
  expect((await firstCells.allInnerTexts()).sort()).toEqual((await client.query(FILTERED_TRIPS)).rows.flat().sort());
  await page.waitForLoadState('networkidle');
  // For the docs, once the lines have been drawn to their ends.
  await page.waitForTimeout(ANIMATION_MS);
  await page.screenshot({ path: join(ROOT, '.cache/superset.png') });
});
