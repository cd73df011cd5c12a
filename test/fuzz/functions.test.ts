import { expect, test } from 'vitest';
import type { Random } from '../../conformance/differential/random.ts';
import type { FunctionDefinition } from '../../src/functions/definition.ts';
import { FURTHER_FAMILIES } from '../../src/functions/further-families.ts';
import { type Parameter, toParameter } from '../../src/functions/parameters.ts';
import { publicFunctions } from '../sql/function-reference.ts';
import { useServer } from '../support/built.ts';
import { connectWire } from '../support/clients.ts';
import { CASES, Campaign, FUZZ_TIMEOUT_MS, seededRandom } from './campaign.ts';
import { POSTGRES_VALUES, SPARK_VALUES } from './edge-values.ts';

const server = useServer({ threads: 1 });

const PARAMETER = ' $1 ';
const ALL_KINDS = Object.keys(SPARK_VALUES).filter((kind) => kind !== 'lambda');
const FAMILIES: Readonly<Record<string, readonly string[]>> = {
  any: ALL_KINDS,
  integral: ['tinyint', 'int', 'bigint'],
  numeric: ['int', 'bigint', 'float', 'double', 'decimal'],
  anyTimestamp: ['timestamp', 'timestamp_ntz'],
};
const SPARK_FUNCTIONS = publicFunctions();
const POSTGRES_NAMES = FURTHER_FAMILIES.flat()
  .flatMap(({ name, aliases = [] }) => [name, ...aliases])
  .filter((name) => name.startsWith('pg_catalog.'))
  .map((name) => name.slice('pg_catalog.'.length))
  .filter((name) => !/sleep|_backend$/.test(name));

function argumentFor({ expected }: Parameter, random: Random): string {
  const wanted = random.chance(0.12) ? 'any' : random.pick([expected].flat());
  const family = typeof wanted === 'string' ? wanted : wanted.kind;
  return random.pick(SPARK_VALUES[random.pick(FAMILIES[family] ?? [family])]);
}

function argumentsFor({ parameters }: FunctionDefinition, random: Random): string[] {
  return Object.values(parameters)
    .map(toParameter)
    .flatMap((parameter) => {
      const { optional, repeatsAtLeast } = parameter;
      const [least, most] = repeatsAtLeast === undefined ? [optional ? 0 : 1, 1] : [repeatsAtLeast, repeatsAtLeast + 3];
      return random.several(least, most, () => argumentFor(parameter, random));
    });
}

/** Some arguments come from columns, since constants are folded by other code than runs in a loop. */
function callOf(args: readonly string[], write: (args: string[]) => string, random: Random): string {
  const isColumn = args.map((arg) => !arg.includes('->') && random.chance(0.4));
  const columns = args.flatMap((arg, index) =>
    isColumn[index] ? [`, CASE WHEN n < 3 THEN ${arg} END AS c${index}`] : [],
  );
  const inPlace = (arg: string): string => (random.chance(0.12) ? PARAMETER : arg);
  const call = write(args.map((arg, index) => (isColumn[index] ? `c${index}` : inPlace(arg))));
  return `SELECT ${call} FROM (SELECT n${columns.join('')} FROM (VALUES (1), (2), (3)) v(n)) t`;
}

function sparkCall(random: Random): string {
  const definition = random.pick(SPARK_FUNCTIONS);
  const name = random.pick([definition.name, ...(definition.aliases ?? [])]);
  const isWindow = definition.kind === 'window' || (definition.kind === 'aggregate' && random.chance(0.2));
  const write = (args: string[]): string => `\`${name}\`(${args.join(', ')})${isWindow ? ' OVER (ORDER BY n)' : ''}`;
  return callOf(argumentsFor(definition, random), write, random);
}

function postgresCall(random: Random): string {
  const name = random.pick(POSTGRES_NAMES);
  const isOperator = /^\W/.test(name);
  const args = random.several(isOperator ? 2 : 1, isOperator ? 2 : 3, () => random.pick(POSTGRES_VALUES));
  return callOf(args, (written) => (isOperator ? `(${written.join(`) ${name} (`)})` : `"${name}"(${written})`), random);
}

const SPARK = { database: 'spark', 'spark.sql.timeType.enabled': 'true' };

test.for([
  ['Spark', SPARK, sparkCall],
  ['Spark without ANSI', { ...SPARK, 'spark.sql.ansi.enabled': 'false', 'firesteel.output': 'spark' }, sparkCall],
  ['Postgres', { database: 'pg' }, postgresCall],
] as const)('functions of %s take odd arguments', { timeout: FUZZ_TIMEOUT_MS }, async ([name, settings, nextCall]) => {
  const campaign = new Campaign(server.address, settings);
  const random = seededRandom(name);
  for (let count = 0; count < CASES; count++) {
    const sql = nextCall(random);
    await campaign.attempt(sql, sql.includes(PARAMETER));
  }
  campaign.disconnect();
  expect(campaign.faults).toEqual([]);
  expect(campaign.successes).toBeGreaterThan(CASES / 20);
});

test.for([
  ['spark', 'SELECT grouping(id) OVER (ORDER BY id) FROM range(2) GROUP BY ROLLUP(id)', 'UNSUPPORTED_EXPR_FOR_WINDOW'],
  ['pg', 'SELECT regclassout(ROW(1, 2))', 'DATATYPE_MISMATCH'],
  ['pg', 'SELECT retag(1)', 'UNRESOLVED_ROUTINE'],
  ['pg', 'SELECT interval_sum(true)', 'DATATYPE_MISMATCH'],
])('in the dialect %s, %s is refused', async ([database, sql, errorClass]) => {
  const client = await connectWire(server.address, { database });
  await expect(client.query(sql)).rejects.toThrow(errorClass);
});
