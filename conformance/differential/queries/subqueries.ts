import { aggregate } from './aggregates.ts';
import { type Context, type Item, item, optionalFilter, type Query, selectList } from './query.ts';
import { join, matchingPair, type Source, scopeOf, table } from './sources.ts';

export function withSubqueries(context: Context): Query {
  const { random } = context;
  const first = table(context, 'a');
  const from = random.chance(0.2) ? join(context, first, table(context, 'b')) : first;
  const scope = { ...scopeOf(context, from), depth: 1 };
  const items: Item[] = [{ sql: 'a.id', kind: 'int' }, item(scope)];
  if (random.chance(0.4)) items.push(scalarSubquery(context, from));
  if (random.chance(0.15)) items.push({ sql: exists(context, from), kind: 'bool' });
  const tests = random.several(items.length > 2 ? 0 : 1, 2, () => random.pick(TESTS)(context, from));
  const where = tests.length > 0 ? ` WHERE ${tests.join(random.pick([' AND ', ' OR ']))}` : '';
  return { sql: `SELECT ${selectList(context, items)} FROM ${from.sql}${where}`, items };
}

const TESTS = [exists, exists, membership, membership, pairMembership, comparedWithScalar];

function exists(context: Context, outer: Source): string {
  return `${context.random.pick(['', 'NOT '])}EXISTS (SELECT 1 ${correlated(context, outer, table(context, 's'))})`;
}

function membership(context: Context, outer: Source): string {
  const inner = table(context, 's');
  const [value, member] = matchingPair(context, outer, inner);
  return `${value} ${context.random.pick(['IN', 'NOT IN'])} (SELECT ${member} ${correlated(context, outer, inner)})`;
}

function pairMembership(context: Context, outer: Source): string {
  const inner = table(context, 's');
  const [first, second] = [matchingPair(context, outer, inner), matchingPair(context, outer, inner)];
  const members = `SELECT ${first[1]}, ${second[1]} ${correlated(context, outer, inner)}`;
  return `(${first[0]}, ${second[0]}) ${context.random.pick(['IN', 'NOT IN'])} (${members})`;
}

function comparedWithScalar(context: Context, outer: Source): string {
  const { sql, kind } = scalarSubquery(context, outer);
  const other = item({ ...scopeOf(context, outer), depth: 0 }, [kind]);
  return `${other.sql} ${context.random.pick(['<', '>=', '<>', '<=>'])} ${sql}`;
}

function scalarSubquery(context: Context, outer: Source): Item {
  const inner = table(context, 's');
  const { sql, kind } = aggregate(scopeOf(context, inner), { suffix: '', mayBeInexact: false });
  return { sql: `(SELECT ${sql} ${correlated(context, outer, inner)})`, kind };
}

/** FROM and WHERE of a subquery, which mostly refers to the outer row. */
function correlated(context: Context, outer: Source, inner: Source): string {
  const { random } = context;
  const own = scopeOf(context, inner);
  if (random.chance(0.25)) return `FROM ${inner.sql}${optionalFilter('WHERE', own, 0.7)}`;
  const link = matchingPair(context, outer, inner).join(random.pick([' = ', ' = ', ' = ', ' <=> ', ' < ', ' <> ']));
  const rest = optionalFilter(
    random.pick(['AND', 'AND', 'OR']),
    random.chance(0.3) ? scopeOf(context, inner, outer) : own,
    0.3,
  );
  return `FROM ${inner.sql} WHERE (${link})${rest}`;
}
