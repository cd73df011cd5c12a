import { FAMILIES, holdsFloats } from '../data/kinds.ts';
import type { Random } from '../random.ts';
import { distinct, grouped } from './grouping.ts';
import {
  type Context,
  direction,
  type Item,
  item,
  optionalFilter,
  type Query,
  type Shape,
  selectList,
  shownItem,
} from './query.ts';
import { derived, join, type Source, scopeOf, source, table } from './sources.ts';
import { withSubqueries } from './subqueries.ts';
import { windowed } from './windows.ts';

const SET_OPERATORS = ['UNION', 'UNION ALL', 'INTERSECT', 'INTERSECT ALL', 'EXCEPT', 'EXCEPT ALL'];

const SHAPES: readonly Shape[] = [
  ...Array<Shape>(6).fill(expressions),
  ...Array<Shape>(3).fill(selection),
  ...Array<Shape>(3).fill(grouped),
  ...Array<Shape>(2).fill(windowed),
  ...Array<Shape>(2).fill(withSubqueries),
  distinct,
  setOperation,
  commonTable,
];

export interface FinalQuery extends Query {
  readonly isOrdered: boolean;
}

export function generateQuery(random: Random, isAnsi: boolean): FinalQuery {
  const innermost: Context = { random, isAnsi, isFinal: false };
  const subquery = (): Query => {
    const query = random.pick(SHAPES)(innermost);
    return random.chance(0.15) ? (sorted(random, query) ?? query) : query;
  };
  const context = { ...innermost, isFinal: true, subquery };
  if (random.chance(0.04)) return { ...unnamed(context), isOrdered: false };
  const query = random.pick(SHAPES)(context);
  const ordered = random.chance(0.2) ? sorted(random, query) : undefined;
  return { ...(ordered ?? query), isOrdered: ordered !== undefined };
}

function expressions(context: Context): Query {
  return select(context, table(context, 'a'), 0.1);
}

function selection(context: Context): Query {
  return select(context, source(context), 0.6);
}

function select(context: Context, from: Source, filterShare: number): Query {
  const id: Item[] = from.identity ? [{ sql: from.identity[0], kind: 'int' }] : [];
  const items = [...id, ...context.random.several(4, 8, () => shownItem(context, scopeOf(context, from)))];
  const where = optionalFilter('WHERE', scopeOf(context, from), filterShare);
  return { sql: `SELECT ${selectList(context, items)} FROM ${from.sql}${where}`, items };
}

/** Leaves it to the engine to name a column. */
function unnamed(context: Context): Query {
  const from = table(context, 'a');
  const shown = item({ ...scopeOf(context, from), depth: 2 }, FAMILIES.scalar);
  return { sql: `SELECT ${shown.sql}, a.id FROM ${from.sql}`, items: [shown] };
}

function setOperation(context: Context): Query {
  const { random } = context;
  const kinds = random.several(1, 2, () => random.pick(FAMILIES.ordered));
  const widened = kinds.map((kind) => (FAMILIES.exact.includes(kind) && random.chance(0.4) ? 'decimal' : kind));
  const [first, ...others] = random.several(2, 3, (index) => {
    const from = table(context, 'a');
    const scope = { ...scopeOf(context, from), depth: random.between(0, 1) };
    const items = (index === 0 ? widened : kinds).map((kind) => item(scope, [kind]));
    return {
      sql: `SELECT ${selectList(context, items)} FROM ${from.sql}${optionalFilter('WHERE', scope, 0.2)}`,
      items,
    };
  });
  const rest = others.map((other) => ` ${random.pick(SET_OPERATORS)} ${other.sql}`);
  return { sql: first.sql + rest.join(''), items: first.items };
}

/** Reads one common table twice. */
function commonTable(context: Context): Query {
  const shared = context.subquery?.() ?? expressions(context);
  const from = join(context, derived(shared, 'w', 'a'), derived(shared, 'w', 'b'));
  const { sql, items } = select(context, from, 0.4);
  return { sql: `WITH w AS (${shared.sql}) ${sql}`, items };
}

/** Sorts by every column, so that only equal rows tie. Gives nothing where some column cannot serve as a key. */
function sorted(random: Random, { sql, items }: Query): Query | undefined {
  if (items.some(({ kind, isInexact }) => kind === 'map' || isInexact)) return undefined;
  const keys = items.map((_, index) => `c${index}${direction(random)}`);
  const rotated = [...keys.splice(random.between(0, keys.length - 1)), ...keys];
  // 0.0 and -0.0 tie but print differently.
  const signs = items.flatMap(({ kind }, index) => (holdsFloats(kind) ? [`CAST(c${index} AS STRING)`] : []));
  const limit = random.pick(['', ' LIMIT 1', ' LIMIT 5', ' LIMIT 8', ' LIMIT 4 OFFSET 2']);
  return { sql: `${sql} ORDER BY ${[...rotated, ...signs].join(', ')}${limit}`, items };
}
