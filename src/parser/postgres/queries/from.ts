import type * as pg from 'libpg-query';
import { notImplemented } from '../../../errors/sql-error.ts';
import type * as ast from '../../ast/index.ts';
import { derivedTable } from '../build.ts';
import { translateCondition, translateExpression } from '../expressions/expression.ts';
import { asFilter } from '../expressions/in-subquery.ts';
import { itemsOf, namesOf, positionOf, required, type Translators, translateNode, visitTree } from '../parse-tree.ts';
import { translateQuery } from './query.ts';
import { targetName } from './targets.ts';

const JOIN_TYPES: Partial<Record<pg.JoinType, ast.JoinType>> = {
  JOIN_INNER: 'inner',
  JOIN_LEFT: 'left',
  JOIN_RIGHT: 'right',
  JOIN_FULL: 'full',
};

const TRANSLATORS: Translators<ast.Relation> = {
  RangeVar: (node) => withAlias({ kind: 'table', position: positionOf(node), name: relationName(node) }, node.alias),
  RangeSubselect: ({ subquery, alias = {} }) => withAlias(translateQuery(subquery), alias),
  RangeFunction: translateFunctions,
  JoinExpr: translateJoin,
};

export function translateFrom(items: readonly pg.Node[] = []): ast.Relation | undefined {
  if (items.length === 0) return undefined;
  return items.slice(1).reduce((left, item): ast.Relation => {
    const right = translateItem(item);
    return { kind: 'join', position: right.position, type: 'inner', left, right, lateral: looksLeft(item) };
  }, translateItem(items[0]));
}

/** A server has one database, whatever the client calls it, so that part of a name is dropped. */
export function relationName(node: pg.RangeVar | undefined): ast.PlainName {
  const { schemaname, relname, location } = required(node);
  const parts =
    schemaname === undefined || schemaname === 'pg_temp' ? [required(relname)] : [schemaname, required(relname)];
  return { kind: 'name', position: positionOf({ location }), parts };
}

function translateItem(node: pg.Node | undefined): ast.Relation {
  return translateNode(node, TRANSLATORS, undefined);
}

function withAlias(input: ast.Relation, alias: pg.Alias | undefined): ast.Relation {
  return alias === undefined ? input : derivedTable(input, alias.colnames && namesOf(alias.colnames), alias.aliasname);
}

function translateJoin(node: pg.JoinExpr): ast.Relation {
  if (node.join_using_alias) throw notImplemented('an alias after USING');
  const [left, right] = [node.larg, node.rarg].map(translateItem);
  const join: ast.Join = {
    kind: 'join',
    position: right.position,
    type: required(JOIN_TYPES[required(node.jointype)]),
    left,
    right,
    lateral: looksLeft(required(node.rarg)),
    natural: node.isNatural,
    on: node.quals && asFilter(translateCondition(node.quals)),
    using: node.usingClause && namesOf(node.usingClause),
  };
  return withAlias(join, node.alias);
}

/** A function may use the tables before it without saying LATERAL. */
function looksLeft(item: pg.Node): boolean {
  if ('RangeSubselect' in item) return item.RangeSubselect.lateral === true;
  if ('JoinExpr' in item) return [item.JoinExpr.larg, item.JoinExpr.rarg].some((side) => looksLeft(required(side)));
  let usesColumns = false;
  visitTree(item, (part) => {
    if ('ColumnRef' in part) usesColumns = true;
  });
  return usesColumns;
}

function translateFunctions({ functions = [], ordinality = false, alias, coldeflist }: pg.RangeFunction): ast.Relation {
  if (coldeflist) throw notImplemented('a list of column types after a function');
  const written = functions.map((entry) => itemsOf(entry)[0]);
  const items = written.map(translateExpression).flatMap(unnestEach);
  const name = alias?.aliasname ?? targetName({ val: written[0] });
  const rows: ast.FunctionRows = { kind: 'functionRows', position: items[0].position, items, name, ordinality };
  return withAlias(rows, { ...alias, aliasname: name });
}

/** In FROM, `unnest(a, b)` is `unnest(a)` beside `unnest(b)`. */
function unnestEach(item: ast.Expression): ast.Expression[] {
  if (item.kind !== 'call' || item.name.join('.') !== 'pg_catalog.unnest' || item.args.length < 2) return [item];
  return item.args.map((arg) => ({ ...item, args: [arg] }));
}
