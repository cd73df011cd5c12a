import { FAMILIES, KINDS, type Kind } from '../data/kinds.ts';
import { literal, nullableLiteral } from '../data/literals.ts';
import type { Column } from '../data/tables.ts';
import type { Random } from '../random.ts';
import { CAST_FORMS } from './casts.ts';
import { COLLECTION_FORMS } from './collections.ts';
import { COMPARISONS, CONDITION_FORMS, choiceForms } from './conditions.ts';
import { DATETIME_FORMS } from './datetimes.ts';
import type { Form } from './form.ts';
import { NUMBER_FORMS } from './numbers.ts';
import { STRING_FORMS } from './strings.ts';

export interface Scope {
  readonly random: Random;
  readonly isAnsi: boolean;
  readonly columns: readonly Column[];
  /** How many more levels of forms may nest. */
  readonly depth: number;
  readonly isTame?: boolean;
}

const TABLES = [...CONDITION_FORMS, ...NUMBER_FORMS, CAST_FORMS, STRING_FORMS, ...DATETIME_FORMS, ...COLLECTION_FORMS];
const FORMS = new Map(KINDS.map((kind) => [kind, TABLES.flatMap((table) => table[kind] ?? [])]));

/** How often a form that may fail is left to do so. */
const RISK = 0.06;

export function expression(scope: Scope, kind: Kind): string {
  const { random } = scope;
  if (scope.depth === 0 || random.chance(0.06)) return leaf(scope, kind);
  const form = random.pick(random.chance(0.15) ? choiceForms(kind) : (FORMS.get(kind) ?? []));
  const failsOften = form.startsWith('?') && scope.isAnsi;
  return failsOften && !random.chance(RISK) ? expression(scope, kind) : fill(scope, form, kind);
}

/** Draws again, a few times, while the SQL uses no column: literals alone test little but constant folding. */
export function usingColumns(scope: Scope, draw: () => string): string {
  let sql = draw();
  for (let tries = 0; tries < 5 && !usesColumn(scope, sql); tries++) sql = draw();
  return sql;
}

export function usesColumn(scope: Scope, sql: string): boolean {
  return scope.columns.some((column) => sql.includes(column.sql));
}

/** Mostly a comparison, which is what optimizers move and rewrite. */
export function condition(scope: Scope): string {
  const { random } = scope;
  return usingColumns(scope, () =>
    random.chance(0.75) ? fill(scope, random.pick(COMPARISONS)) : expression(scope, 'bool'),
  );
}

/** Fills the holes of a form. `own` is the kind of `{T}`. */
export function fill(scope: Scope, form: Form, own: Kind = 'bool'): string {
  const { random } = scope;
  const mayFail = form.startsWith('!!') || (form.startsWith('!') && scope.isAnsi);
  const tamed = mayFail && !random.chance(RISK) ? { isTame: true, depth: 0 } : {};
  const inner = { ...scope, depth: Math.max(0, scope.depth - 1), ...tamed };
  const bound = { T: own, U: availableKind(scope, FAMILIES.ordered) };
  return form.replace(/^[!?]+/, '').replace(/\{([^{}]*)\}/g, (_, hole: string) => {
    return hole.includes('|') ? random.pick(hole.split('|')) : fillHole(inner, hole, bound);
  });
}

function fillHole(scope: Scope, hole: string, bound: Readonly<Record<string, Kind>>): string {
  const [wanted, ...variables] = hole.split(' ');
  const name = wanted.replace(/^[@~]/, '');
  const family = name in FAMILIES ? FAMILIES[name as keyof typeof FAMILIES] : [bound[name] ?? (name as Kind)];
  const kind = availableKind(scope, family);
  if (wanted.startsWith('~')) return leaf({ ...scope, isTame: true }, kind);
  if (wanted.startsWith('@')) return leaf({ ...scope, columns: scope.columns.filter(isStored) }, kind);
  return expression(variables.length > 0 ? lambdaScope(scope, variables) : scope, kind);
}

function isStored(column: Column): boolean {
  return column.temper !== 'computed';
}

/** The variables hide most columns of their kinds, so that the body is likely to use them. */
function lambdaScope(scope: Scope, declarations: readonly string[]): Scope {
  const variables = declarations.map((declaration): Column => {
    const [sql, kind] = declaration.split('=');
    return { sql, kind: kind as Kind, temper: 'computed' };
  });
  const isShadowed = (column: Column): boolean => variables.some((variable) => variable.sql === column.sql);
  const others = scope.columns.filter((column) => !isShadowed(column) && scope.random.chance(0.15));
  return { ...scope, columns: [...variables, ...others], depth: Math.max(1, scope.depth) };
}

/** Prefers a kind that some column has. */
export function availableKind(scope: Scope, family: readonly Kind[]): Kind {
  const available = family.filter((kind) => scope.columns.some((column) => column.kind === kind));
  return scope.random.pick(available.length > 0 ? available : family);
}

function leaf(scope: Scope, kind: Kind): string {
  const { random } = scope;
  const isTame = scope.isTame || random.chance(0.25);
  const ofKind = scope.columns.filter((column) => column.kind === kind);
  const suitable = ofKind.filter((column) => (column.temper === 'tame') === isTame);
  const candidates = suitable.length > 0 || scope.isTame ? suitable : ofKind;
  if (candidates.length > 0 && random.chance(0.8)) return random.pick(candidates).sql;
  return (random.chance(0.2) ? nullableLiteral : literal)(random, kind, isTame ? 'tame' : 'wild');
}
