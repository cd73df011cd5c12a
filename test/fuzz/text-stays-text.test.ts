import fc from 'fast-check';
import { expect, test } from 'vitest';
import { useServer } from '../support/built.ts';
import { connectWire } from '../support/clients.ts';
import { CASES, FUZZ_TIMEOUT_MS, seededRandom } from './campaign.ts';

const server = useServer({ threads: 1 });

const PIECES = [
  ...["'", '"', '`', '\\', '\n', '\u2028', '*/', '/*', '//', '--', ';', '$$', '$1', '$&', '?', '.', 'é😀'],
  ...['${', '})', ');throw 1;(', "'+x+'", '__proto__', 'constructor', 'task', 'row'],
];
/** A whole `${…}` in a name is left out: it is Spark's way to put a setting into a statement. */
const awkwardText = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 5 })
  .map((pieces) => pieces.join(''))
  .filter((text) => !/\$\{[^\s:{}]+\}/.test(text));

const quoted = (text: string, quote: string): string => quote + text.replaceAll(quote, quote + quote) + quote;

function sparkQuery(text: string): string {
  const [name, literal] = [quoted(text, '`'), `'${text.replace(/['\\]/g, '\\$&')}'`];
  return `
    WITH ${name} AS (SELECT named_struct(${literal}, ${literal} || id) AS ${name} FROM range(2))
    SELECT max(transform(array(s.${name}), ${name} -> ${name} || ${literal})[0]) AS ${name}
    FROM ${name} AS t(s) WHERE s.${name} IN (${literal} || '0', ${literal}) GROUP BY map(${literal}, 1)[${literal}]`;
}

function postgresQuery(text: string): string {
  const [name, literal] = [quoted(text, '"'), quoted(text, "'")];
  return `
    WITH ${name} AS (SELECT ${literal} || n AS ${name} FROM generate_series(0, 1) n)
    SELECT max(${name}.${name} || ${literal}) AS ${name}
    FROM ${name} WHERE ${name}.${name} IN (${literal} || '0', ${literal})`;
}

test.for([
  ['spark', sparkQuery],
  ['pg', postgresQuery],
] as const)(
  'quotes and JavaScript stay text in the dialect %s',
  { timeout: FUZZ_TIMEOUT_MS },
  async ([database, queryOf]) => {
    const client = await connectWire(server.address, { database });
    const property = fc.asyncProperty(awkwardText, async (text) => {
      expect(await client.query(queryOf(text))).toEqual({ names: [text], rows: [[`${text}0${text}`]] });
    });
    await fc.assert(property, { seed: seededRandom(database).between(0, 2 ** 30), numRuns: Math.ceil(CASES / 6) });
  },
);
