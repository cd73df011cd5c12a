import { expect } from 'vitest';
import { ROOT, scratchFolder } from '../../test/support/built.ts';
import { connectPg } from '../../test/support/clients.ts';
import { type ServerProcess, succeed } from '../../test/support/processes.ts';

/** A clone of the last commit, outside the checkout, with nothing installed or built. */
export async function freshClone(): Promise<string> {
  const clone = scratchFolder();
  await succeed(['git', 'clone', '--quiet', ROOT, clone]);
  return clone;
}

export async function expectSamplesServed(server: ServerProcess): Promise<void> {
  const client = await connectPg(server);
  const { rows } = await client.query('SELECT upper(name) AS name FROM stations WHERE docks > 40');
  expect(rows).toEqual([{ name: 'CENTRAL STATION' }]);
  expect((await fetch(`${server.consoleUrl}/health`)).status).toBe(200);
  for (const path of ['', 'assets/console.js', 'assets/console.css'])
    expect((await fetch(`${server.consoleUrl}/${path}`)).status).toBe(200);
  await client.end();
}
