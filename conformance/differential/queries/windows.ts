import { FAMILIES, type Kind } from '../data/kinds.ts';
import { availableKind, fill, type Scope } from '../expressions/expression.ts';
import type { Random } from '../random.ts';
import { aggregate } from './aggregates.ts';
import { type Context, direction, type Item, keyItem, optionalFilter, type Query, selectList } from './query.ts';
import { scopeOf, source } from './sources.ts';

const RANKS: readonly [Kind, string][] = [
  ['int', '{rank|dense_rank}()'],
  ['double', '{percent_rank|cume_dist}()'],
];
const OFFSETS = ['{lag|lead}({T}{|, 2|, 0})', '{lag|lead}({T}, 1, {@T})', '{lag|lead}({T}) IGNORE NULLS'];
const PICKS = ['{first_value|last_value}({T}){| IGNORE NULLS}', 'nth_value({T}, {1|2|3}){| IGNORE NULLS}'];

export function windowed(context: Context): Query {
  const { random } = context;
  const from = source(context);
  const scope = { ...scopeOf(context, from), depth: 1 };
  const { identity } = from;
  const calls = random.several(1, 3, () =>
    identity && random.chance(0.55) ? byPosition(context, scope, identity) : byPeers(context, scope),
  );
  const items = [identity ? { sql: identity[0], kind: 'int' as const } : keyItem(scope), ...calls];
  return { sql: `SELECT ${selectList(context, items)} FROM ${from.sql}${optionalFilter('WHERE', scope, 0.2)}`, items };
}

/** A call that treats tied rows alike, and so needs no total order. */
function byPeers(context: Context, scope: Scope): Item {
  const { random } = context;
  if (random.chance(0.3)) {
    const [kind, form] = random.pick(RANKS);
    return { sql: fill(scope, form) + over(scope, `ORDER BY ${sortKeys(scope).join(', ')}`), kind };
  }
  const measures = scope.columns.filter((column) => column.temper === 'tame' && FAMILIES.number.includes(column.kind));
  const orders = ['', `ORDER BY ${sortKeys(scope).join(', ')}`];
  if (measures.length > 0) {
    orders.push(`ORDER BY ${random.pick(measures).sql}${direction(random)} RANGE ${bounds(random)}`);
  }
  return aggregate(scope, { suffix: over(scope, random.pick(orders)), mayBeInexact: context.isFinal });
}

function byPosition(context: Context, scope: Scope, identity: readonly string[]): Item {
  const { random } = context;
  const order = `ORDER BY ${[...sortKeys(scope), ...identity].join(', ')}`;
  const [plain, framed] = [over(scope, order), over(scope, `${order} ROWS ${bounds(random)}`)];
  const kind = availableKind(scope, FAMILIES.any);
  return random.pick<() => Item>([
    () => ({ sql: fill(scope, '{row_number()|ntile(3)}') + plain, kind: 'int' }),
    () => ({ sql: fill({ ...scope, depth: 2 }, random.pick(OFFSETS), kind) + plain, kind }),
    () => ({ sql: fill(scope, random.pick(PICKS), kind) + framed, kind }),
    () => aggregate(scope, { suffix: framed, mayBeInexact: context.isFinal }),
  ])();
}

function over(scope: Scope, order: string): string {
  const keys = scope.random.several(0, 1, () => `PARTITION BY ${keyItem(scope).sql} `);
  return ` OVER (${keys.join('')}${order})`;
}

function sortKeys(scope: Scope): string[] {
  return scope.random.several(1, 2, () => keyItem(scope).sql + direction(scope.random));
}

function bounds(random: Random): string {
  const places = ['UNBOUNDED PRECEDING', '3 PRECEDING', '1 PRECEDING', 'CURRENT ROW', '1 FOLLOWING', '2 FOLLOWING'];
  const start = random.between(0, places.length - 1);
  const end = random.pick([...places.slice(Math.max(1, start)), 'UNBOUNDED FOLLOWING']);
  return `BETWEEN ${places[start]} AND ${end}`;
}
