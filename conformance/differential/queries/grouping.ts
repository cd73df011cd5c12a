import { FAMILIES } from '../data/kinds.ts';
import type { Column } from '../data/tables.ts';
import { condition, type Scope } from '../expressions/expression.ts';
import type { Random } from '../random.ts';
import { aggregate } from './aggregates.ts';
import { type Context, type Item, item, keyItem, optionalFilter, type Query, selectList } from './query.ts';
import { scopeOf, source } from './sources.ts';

export function grouped(context: Context): Query {
  const { random } = context;
  const from = source(context);
  const scope = scopeOf(context, from);
  const drawn = random.several(0, 3, () => keyItem(scope));
  const keys = [...new Map(drawn.map((key) => [key.sql, key])).values()];
  const aggregates = random.several(1, 4, () => filteredAggregate(context, scope));
  const hasSets = keys.length > 0 && random.chance(0.25);

  const exact = aggregates.filter((call) => !call.isInexact);
  const columns = exact.map(({ sql, kind }): Column => ({ sql, kind, temper: 'computed' }));
  const above = { ...scope, columns, depth: 1 };
  const items: Item[] = [...keys, ...aggregates];
  if (hasSets) items.push({ sql: 'grouping_id()', kind: 'long' });
  if (random.chance(0.3)) items.push(item(above, FAMILIES.scalar));

  const names = keys.map((key) => key.sql);
  const groupBy = keys.length > 0 ? ` GROUP BY ${hasSets ? groupingSets(random, names) : names.join(', ')}` : '';
  const clauses = optionalFilter('WHERE', scope, 0.3) + groupBy + optionalFilter('HAVING', above, 0.25);
  return { sql: `SELECT ${selectList(context, items)} FROM ${from.sql}${clauses}`, items };
}

function filteredAggregate({ random, isFinal }: Context, scope: Scope): Item {
  const suffix = random.chance(0.15) ? ` FILTER (WHERE ${condition({ ...scope, depth: 1 })})` : '';
  return aggregate(scope, { suffix, mayBeInexact: isFinal });
}

function groupingSets(random: Random, keys: readonly string[]): string {
  const all = keys.join(', ');
  return random.pick([`ROLLUP(${all})`, `CUBE(${all})`, `GROUPING SETS ((${all}), (${random.pick(keys)}), ())`]);
}

export function distinct(context: Context): Query {
  const from = source(context);
  const scope = scopeOf(context, from);
  const items = context.random.several(1, 3, () => keyItem(scope));
  const where = optionalFilter('WHERE', scope, 0.3);
  return { sql: `SELECT DISTINCT ${selectList(context, items)} FROM ${from.sql}${where}`, items };
}
