import fc from 'fast-check';
import pg from 'pg';
import { expect, test } from 'vitest';
import { useServer } from '../support/built.ts';
import { connectPg } from '../support/clients.ts';

const server = useServer();

const TRICKY = ["'", '"', '\\', '\\n', '\\u0041', '\\%', '`', ';', '--', '/*', '*/', '$$', '$1', '?', ':a', '\n', ' '];
const WORDS = ['$'.concat('{a}'), 'a', 'E', 'pg_catalog.', ' FROM pg_class '];

/** The protocol ends a statement's text at a NUL. */
const strings = fc
  .string({ unit: fc.oneof(fc.constantFrom(...TRICKY, ...WORDS), fc.string({ unit: 'binary', maxLength: 2 })) })
  .filter((text) => !text.includes('\0'));

/** The ways in which drivers quote, given what the server reports as standard_conforming_strings. */
function quotings(text: string, isStandard: boolean): string[] {
  const plain = `'${text.replace(isStandard ? /'/g : /['\\]/g, '$&$&')}'`;
  return [plain, `${plain}::text`, `ARRAY[${plain}]::text[]`, pg.escapeLiteral(text), '$1'];
}

/** `7 / 2` shows the dialect in which the statement was read. `~` makes `auto` fall back. */
const READINGS = [
  { database: 'spark', probe: '7 / 2', answer: 3.5 },
  { database: 'firesteel', probe: '7 / 2', answer: 3.5 },
  { database: 'firesteel', probe: "7 / 2 AS probe WHERE 'a' ~ 'a'", answer: 3 },
  { database: 'pg', probe: '7 / 2', answer: 3 },
].flatMap((reading) => ['on', 'off'].map((standard) => ({ ...reading, standard })));

test.for(READINGS)(
  'any string comes back unchanged from $database with $probe and standard strings $standard',
  async ({ database, probe, answer, standard }) => {
    const client = await connectPg(server.address, { database, options: `-c standard_conforming_strings=${standard}` });
    const property = fc.asyncProperty(strings, async (text) => {
      const items = quotings(text, standard === 'on');
      const { rows } = await client.query({ text: `SELECT ${items}, ${probe}`, values: [text], rowMode: 'array' });
      expect(rows).toEqual([[text, text, [text], text, text, answer]]);
    });
    await fc.assert(property, { seed: 5, numRuns: 60 });
  },
);
