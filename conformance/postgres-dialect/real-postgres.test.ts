import type pg from 'pg';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { useServer } from '../../test/support/built.ts';
import { postgresPrograms, type RealPostgres, startPostgres } from '../support/postgres.ts';
import { answersOf, answersPath, connectWithData, disagreements, TOOLS } from './statements.ts';

const programs = postgresPrograms();
if (programs === undefined) console.warn("Skipped: the comparison with PostgreSQL needs Debian's package postgresql.");

describe.skipIf(programs === undefined)('real PostgreSQL', () => {
  const server = useServer();
  let postgres: RealPostgres;
  let ours: pg.Client;
  let theirs: pg.Client;

  beforeAll(async () => {
    postgres = await startPostgres(String(programs));
    theirs = await connectWithData({ port: postgres.port, user: 'postgres' });
    ours = await connectWithData({ port: server.address.port, user: 'ada', database: 'pg' });
  });

  afterAll(async () => {
    await Promise.all([ours?.end(), theirs?.end()]);
    await postgres?.stop();
  });

  // With --update, this records the answers that `npm test` uses.
  test.for(TOOLS)('gives the same answers to the statements of %s', async (tool) => {
    const expected = await answersOf(theirs, tool);
    await expect(expected.map((answer) => `${JSON.stringify(answer)}\n`).join('')).toMatchFileSnapshot(
      answersPath(tool),
    );
    expect(disagreements(tool, await answersOf(ours, tool), expected)).toEqual([]);
  });
});
