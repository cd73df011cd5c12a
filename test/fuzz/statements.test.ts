import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { Random } from '../../conformance/differential/random.ts';
import { parseInput } from '../../src/cli/test/golden-file.ts';
import { ROOT, useServer } from '../support/built.ts';
import { CASES, Campaign, FUZZ_TIMEOUT_MS, seededRandom } from './campaign.ts';
import { POSTGRES_VALUES, SPARK_VALUES } from './edge-values.ts';

const server = useServer({ threads: 1 });

const TOKEN = /'(?:\\.|[^'\\])*'|"[^"]*"|`[^`]*`|[\w.]+|[-+*/<>=!|:~@#&%^]+|\S/gs;
const SETS_UP = /^\s*(create|insert|declare)\b/i;
/** A changed statement should reach nothing but the server's own tables. */
const NAMES_A_PLACE = /\b(location|directory|path|copy)\b|:\/\/|_backend/i;
const STRAY_TOKENS = [
  "'",
  '"',
  '`',
  '(',
  ')',
  ',',
  '*',
  '.',
  '$1',
  '?',
  ':a',
  '$$',
  '/*',
  '[',
  'constructor',
  '__proto__',
];
const FILES_PER_RUN = 6;

type Tokens = readonly string[];

function statementsByFile(folder: string): string[][] {
  return readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.sql'))
    .sort()
    .map((name) => parseInput(readFileSync(join(ROOT, folder, name), 'utf8')).filter((sql) => !NAMES_A_PLACE.test(sql)))
    .filter((statements) => statements.length > 0);
}

/** One token, a name with its parentheses, or what stands between two parentheses. */
function spanOf(tokens: Tokens, random: Random): [start: number, end: number] {
  const start = random.between(0, tokens.length - 1);
  if (tokens[start] !== '(' && tokens[start + 1] !== '(') return [start, start + 1];
  let depth = 0;
  for (let end = tokens.indexOf('(', start); end < tokens.length; end++) {
    depth += Number(tokens[end] === '(') - Number(tokens[end] === ')');
    if (depth === 0) return [start, end + 1];
  }
  return [start, start + 1];
}

/** A replacement that looks like what it replaces is far more likely to get past the parser. */
function lookOf(span: Tokens): string {
  if (span[0] === '(') return /^(select|with|values)$/i.test(span[1]) ? 'query' : 'list';
  if (span.length > 1 || /^['\d]|^[a-z]/.test(span[0])) return 'value';
  return /^\w/.test(span[0]) ? 'keyword' : span[0].replace(/^[^(),]+$/, 'operator');
}

function mutated(tokens: Tokens, donors: readonly Tokens[], values: readonly string[], random: Random): Tokens {
  const [start, end] = spanOf(tokens, random);
  const span = tokens.slice(start, end);
  const pieces = random.several(20, 20, () => {
    const donor = random.chance(0.4) ? tokens : random.pick(donors);
    return donor.slice(...spanOf(donor, random));
  });
  const similar = pieces.find((piece) => lookOf(piece) === lookOf(span)) ?? span;
  const value = lookOf(span) === 'value' ? [random.pick(values)] : similar;
  const wrapped = lookOf(span) === 'value' ? ['(', 'SELECT', ...span, ')'] : [];
  const replacements = [similar, similar, similar, value, value, wrapped, pieces[0], [...span, ',', ...similar]];
  const replacement = random.chance(0.05) ? [random.pick(STRAY_TOKENS)] : random.pick(replacements);
  return [...tokens.slice(0, start), ...replacement, ...tokens.slice(end)];
}

function textOf(tokens: Tokens): string {
  return tokens.join(' ').replace(/\b([xre]) '/gi, "$1'");
}

const POSTGRES_DATA = parseInput(readFileSync(join(ROOT, 'conformance/postgres-dialect/data.sql'), 'utf8'));

test.for([
  ['spark', 'sql-tests/inputs', Object.values(SPARK_VALUES).flat(), []],
  ['pg', 'conformance/postgres-dialect/statements', POSTGRES_VALUES, POSTGRES_DATA],
] as const)(
  'changed statements in the dialect %s',
  { timeout: FUZZ_TIMEOUT_MS },
  async ([database, folder, values, data]) => {
    const random = seededRandom(database);
    const files = statementsByFile(folder);
    const campaign = new Campaign(server.address, { database });
    const casesPerFile = Math.min(CASES / FILES_PER_RUN, 100);
    let setUps = 0;
    for (let count = 0; count < CASES; count += casesPerFile) {
      const statements = random.pick(files);
      const before = campaign.successes;
      for (const sql of [...data, ...statements].filter((each) => SETS_UP.test(each))) await campaign.attempt(sql);
      setUps += campaign.successes - before;
      const donors = statements.map((sql) => sql.match(TOKEN) ?? ['SELECT']);
      for (let made = 0; made < casesPerFile; made++) {
        let tokens: Tokens = random.pick(donors);
        do tokens = mutated(tokens, donors, values, random);
        while (tokens.length > 0 && random.chance(0.3));
        await campaign.attempt(textOf(tokens));
      }
      campaign.disconnect();
    }
    expect(campaign.faults).toEqual([]);
    expect(campaign.successes - setUps).toBeGreaterThan(CASES / 20);
  },
);
