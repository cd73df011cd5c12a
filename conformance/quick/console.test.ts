import { readFileSync } from 'node:fs';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { ENDLESS_QUERY } from '../../test/support/clients.ts';
import { CLI, type ServerProcess, serve, succeed } from '../../test/support/processes.ts';

const PATIENCE_MS = 60_000;
vi.setConfig({ testTimeout: PATIENCE_MS * 2 });

let browser: Browser;
beforeAll(async () => {
  browser = await chromium.launch({ executablePath: '/usr/bin/chromium' });
});
afterAll(() => browser.close());

/** The test fails if the page throws, or asks for anything from elsewhere. */
async function openConsole(env: NodeJS.ProcessEnv = {}): Promise<{ page: Page; server: ServerProcess }> {
  const server = await serve([...CLI, '--threads', '2'], { env });
  const page = await browser.newPage();
  const faults: string[] = [];
  page.setDefaultTimeout(PATIENCE_MS);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('request', (request) => request.url().includes(server.consoleUrl) || faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(server.consoleUrl);
  return { page, server };
}

async function start(page: Page, sql: string): Promise<void> {
  await page.getByRole('textbox', { name: 'SQL' }).fill(sql);
  await page.keyboard.press('Control+Enter');
}

async function run(page: Page, sql: string): Promise<void> {
  await Promise.all([page.waitForResponse('**/console/run'), start(page, sql)]);
  // Chromium does not always report the end of a streamed response, but the button shows it.
  await page.getByRole('button', { name: /^Run/ }).waitFor();
}

function cells(page: Page): Promise<string[]> {
  return page.getByRole('gridcell').allTextContents();
}

async function download(page: Page, format: string): Promise<Buffer> {
  await page.getByRole('button', { name: 'Download' }).click();
  const [saved] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: format }).click(),
  ]);
  return readFileSync(await saved.path());
}

test('a query is completed, run and read with the keyboard alone', async () => {
  const { page } = await openConsole();
  await page.getByRole('button', { name: 'stations', exact: true }).waitFor();
  for (const [typed, offered] of [
    ['FROM statio', 'stations'],
    [' s |> WHERE s.doc', 'docks'],
    [' > 40 |> SELECT array_repe', 'array_repeat'],
  ]) {
    await page.keyboard.type(typed);
    await page.getByRole('option', { name: offered, selected: true }).waitFor();
    // The editor ignores a key that comes just as its list opens.
    await page.waitForTimeout(200);
    await page.keyboard.press('Enter');
  }
  await page.keyboard.type('(name, 2)');
  await page.keyboard.press('Control+Enter');
  await page.getByRole('grid').waitFor();
  for (let stops = 0; stops < 4; stops++) await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  const members = page.getByRole('complementary', { name: 'Value' }).getByRole('listitem');
  await members.first().waitFor();
  expect(await members.allTextContents()).toEqual(['0Central Station', '1Central Station']);
});

test('an error is underlined in place, and a long query can be cancelled', async () => {
  const { page } = await openConsole();
  await run(page, "SELECT '😀';\nSELECT name, dokcs FROM stations");
  expect(await page.locator('.cm-lintRange-error').textContent()).toBe('dokcs');
  expect(await page.getByRole('alert').textContent()).toContain('UNRESOLVED_COLUMN');

  await start(page, ENDLESS_QUERY);
  await page.getByRole('progressbar').waitFor();
  await page.getByRole('button', { name: /^Cancel/ }).click();
  await page.getByText('Cancelled').waitFor();
});

test('the grid is exact, shows markup as text, and scrolls through 100,000 rows', async () => {
  const { page } = await openConsole();
  await run(
    page,
    "SELECT 9223372036854775807 - id, 12345678901234567890.10, '<img src=x>' AS `<b>` FROM range(150000)",
  );
  await page.getByText('First 100,000 rows').waitFor();
  expect((await cells(page)).slice(0, 3)).toEqual(['9223372036854775807', '12345678901234567890.10', '<img src=x>']);
  expect(await page.getByRole('grid').locator('img, b').count()).toBe(0);
  await page.getByRole('grid').press('Control+End');
  await page.getByRole('gridcell', { name: '9223372036854675808' }).waitFor();
  expect((await cells(page)).length).toBeLessThan(300);
});

test('an example is charted and summarised', async () => {
  const { page } = await openConsole();
  await page.getByRole('button', { name: 'Where do trips start?' }).click();
  await page.getByRole('tab', { name: 'Chart' }).click();
  const chart = page.getByRole('img', { name: 'Bar chart of trips by name' });
  await chart.waitFor();
  const heights = await chart
    .locator('rect')
    .evaluateAll((bars) => bars.map((bar) => Number(bar.getAttribute('height'))));
  expect(heights.map((height) => Math.round((48 * height) / heights[0]))).toEqual([48, 36, 30, 27, 25, 23, 12, 12]);
  await page.getByRole('tab', { name: 'Line' }).click();
  await page.getByRole('img', { name: 'Line chart of trips by name' }).waitFor();

  await page.getByRole('tab', { name: 'Summary' }).click();
  const figures = await page
    .getByRole('row', { name: /^trips/ })
    .locator('.figure')
    .allTextContents();
  expect(figures).toEqual(['0', '7', '12', '12', '25', '30', '48']);
});

test("downloads use the tab's session, and repeat no write", async () => {
  const { page } = await openConsole();
  await run(page, "CREATE TABLE t (s STRING); CREATE TEMP VIEW v AS TABLE t; INSERT INTO t VALUES ('=1+1'); TABLE v");
  await page.getByRole('button', { name: 'v', exact: true }).waitFor();
  expect((await download(page, 'CSV')).toString()).toBe("\uFEFFs\n'=1+1\n");
  expect(JSON.parse((await download(page, 'JSON')).toString()).rows).toEqual([['=1+1']]);
  expect((await download(page, 'Parquet')).toString('latin1')).toMatch(/^PAR1.*=1\+1.*PAR1$/s);
});

test("after logging in, an admin finds a psql query's plan and a cached table", async () => {
  const password = 'correct horse';
  const { page, server } = await openConsole({ FIRESTEEL_ADMIN_PASSWORD: password });
  const statements = [
    '-c',
    'SELECT count(*) FROM trips JOIN stations ON from_station = station_id',
    '-c',
    'CACHE TABLE weather',
  ];
  const connection = ['-h', '127.0.0.1', '-p', `${server.port}`, '-U', 'admin'];
  await succeed(['psql', '--no-psqlrc', ...connection, ...statements], {
    env: { ...process.env, PGPASSWORD: password },
  });

  await page.getByLabel('User').fill('admin');
  await page.getByLabel('Password').fill('wrong');
  await page.keyboard.press('Enter');
  await page.getByText('The user name or the password is wrong.').waitFor();
  await page.getByLabel('Password').fill(password);
  await page.keyboard.press('Enter');

  await page.getByRole('link', { name: 'Queries' }).click();
  await page
    .getByRole('row', { name: /JOIN stations.*psql/ })
    .getByRole('link')
    .click();
  await page.getByRole('button', { name: /HashAggregate.*trips.*213.*HashJoin/ }).waitFor();
  for (const [view, shown] of [
    ['Timeline', /^Worker \d/],
    ['Optimized', /Join/],
    ['JavaScript', /function run/],
  ] as const) {
    await page.getByRole('tab', { name: view }).click();
    await page.getByText(shown).first().waitFor();
  }
  await page.getByRole('link', { name: 'Storage' }).click();
  await page.getByRole('table', { name: 'Cached tables' }).getByText('weather').waitFor();
  await page.getByRole('link', { name: 'Settings' }).click();
  await page.getByText('FIRESTEEL_ADMIN_PASSWORD').waitFor();
  expect(await page.content()).not.toContain(password);

  await page.getByRole('button', { name: 'Log out' }).click();
  await page.getByLabel('Password').waitFor();
});
