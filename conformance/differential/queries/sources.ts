import { FAMILIES, type Kind } from '../data/kinds.ts';
import { type Column, TABLE_COLUMNS, TABLE_NAMES } from '../data/tables.ts';
import { availableKind, condition, expression, type Scope } from '../expressions/expression.ts';
import { type Context, item, optionalFilter, type Query } from './query.ts';

/** What a FROM clause offers. */
export interface Source {
  readonly sql: string;
  readonly columns: readonly Column[];
  /** Columns that together tell all rows apart, where there are such. */
  readonly identity?: readonly string[];
}

const JOINS = ['JOIN', 'JOIN', 'LEFT JOIN', 'LEFT JOIN', 'RIGHT JOIN', 'FULL JOIN', 'LEFT SEMI JOIN', 'LEFT ANTI JOIN'];
const ELEMENTS: Partial<Record<Kind, Kind>> = { ints: 'int', strings: 'string', doubles: 'double' };

export function scopeOf({ random, isAnsi }: Context, ...sources: readonly Source[]): Scope {
  return { random, isAnsi, columns: sources.flatMap((from) => from.columns), depth: random.pick([1, 1, 2, 2, 3]) };
}

export function source(context: Context): Source {
  const { random } = context;
  let from = tableOrSubquery(context, 'a');
  if (random.chance(0.4)) {
    from = join(context, from, tableOrSubquery(context, 'b'));
    if (random.chance(0.3)) from = join(context, from, table(context, 'c'));
  }
  return random.chance(0.1) ? lateralView(context, from) : from;
}

export function table({ random }: Context, alias: string): Source {
  const columns = TABLE_COLUMNS.map((column) => ({ ...column, sql: `${alias}.${column.sql}` }));
  const id: Column = { sql: `${alias}.id`, kind: 'int', temper: 'tame' };
  return { sql: `${random.pick(TABLE_NAMES)} ${alias}`, columns: [id, ...columns], identity: [id.sql] };
}

/** The result of a query, which `sql` holds or names. */
export function derived(query: Query, sql: string, alias: string): Source {
  const columns = query.items.map(({ kind }, at): Column => ({ sql: `${alias}.c${at}`, kind, temper: 'computed' }));
  return { sql: `${sql} ${alias}`, columns };
}

function tableOrSubquery(context: Context, alias: string): Source {
  const query = context.random.chance(0.25) ? context.subquery?.() : undefined;
  return query ? derived(query, `(${query.sql})`, alias) : table(context, alias);
}

export function join(context: Context, left: Source, right: Source): Source {
  const { random } = context;
  const kind = random.chance(0.05) ? 'CROSS JOIN' : random.pick(JOINS);
  const on = kind === 'CROSS JOIN' ? '' : ` ON ${joinCondition(context, left, right)}`;
  const sql = `${left.sql} ${kind} ${right.sql}${on}`;
  if (/SEMI|ANTI/.test(kind)) return { ...left, sql };
  const identity = left.identity && right.identity && [...left.identity, ...right.identity];
  return { sql, columns: [...left.columns, ...right.columns], identity };
}

export function joinCondition(context: Context, left: Source, right: Source): string {
  const both = scopeOf(context, left, right);
  if (context.random.chance(0.1)) return condition({ ...both, depth: 1 });
  const operator = context.random.pick(['=', '=', '=', '=', '=', '<=>', '<', '>=', '<>']);
  const comparison = matchingPair(context, left, right).join(` ${operator} `);
  return comparison + optionalFilter(context.random.pick(['AND', 'AND', 'OR']), both, 0.3);
}

/** Comparable expressions, one from each side. Numbers are often of different types. */
export function matchingPair(context: Context, left: Source, right: Source): [string, string] {
  const { random } = context;
  const [first, second] = [left, right].map((side) => ({
    ...scopeOf(context, side),
    depth: random.pick([0, 0, 0, 1]),
  }));
  const shared = FAMILIES.ordered.filter((kind) => right.columns.some((column) => column.kind === kind));
  const kind = availableKind(first, shared.length > 0 ? shared : FAMILIES.ordered);
  const isMixed = FAMILIES.number.includes(kind) && random.chance(0.3);
  const isTame = random.chance(0.4) && left.identity !== undefined && right.identity !== undefined;
  const otherKind = isMixed ? availableKind(second, FAMILIES.number) : kind;
  return [item({ ...first, isTame }, [kind]).sql, item({ ...second, isTame }, [otherKind]).sql];
}

function lateralView(context: Context, from: Source): Source {
  const scope = { ...scopeOf(context, from), depth: context.random.between(0, 1) };
  const kind = availableKind(scope, [...FAMILIES.array, 'map']);
  const element = ELEMENTS[kind];
  const kinds: Kind[] = element ? ['int', element] : ['string', 'int'];
  const call = `${element ? 'posexplode' : 'explode'}(${expression(scope, kind)})`;
  const added = kinds.map((kind, at): Column => ({ sql: `e.e${at}`, kind, temper: 'computed' }));
  return {
    sql: `${from.sql} LATERAL VIEW ${context.random.pick(['', 'OUTER '])}${call} e AS e0, e1`,
    // The table's own columns are thinned out, or the new ones would hardly be drawn.
    columns: [...added, ...from.columns.filter(() => context.random.chance(0.25))],
    identity: from.identity && [...from.identity, 'e.e0'],
  };
}
