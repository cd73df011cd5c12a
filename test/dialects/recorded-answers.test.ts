import { readFileSync } from 'node:fs';
import type pg from 'pg';
import { afterAll, beforeAll, expect, test } from 'vitest';
import {
  type Answer,
  answersOf,
  answersPath,
  connectWithData,
  disagreements,
  TOOLS,
} from '../../conformance/postgres-dialect/statements.ts';
import { useServer } from '../support/built.ts';

const server = useServer();
let client: pg.Client;

beforeAll(async () => {
  client = await connectWithData({ port: server.address.port, user: 'ada', database: 'pg' });
});

afterAll(() => client.end());

function recorded(tool: string): Answer[] {
  const lines = readFileSync(answersPath(tool), 'utf8').trimEnd().split('\n');
  return lines.map((line) => JSON.parse(line));
}

test.for(TOOLS)('the statements of %s get the answers that PostgreSQL gave', async (tool) => {
  expect(disagreements(tool, await answersOf(client, tool), recorded(tool))).toEqual([]);
});
