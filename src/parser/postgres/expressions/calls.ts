import type * as pg from 'libpg-query';
import { notImplemented } from '../../../errors/sql-error.ts';
import { NAMED_TYPES } from '../../../types/postgres/named-types.ts';
import type * as ast from '../../ast/index.ts';
import { builtinCall, castCall } from '../build.ts';
import { listOf, namesOf, positionOf } from '../parse-tree.ts';
import { translateAll, translateCondition, translateExpression } from './expression.ts';
import { translateWindow } from './windows.ts';

/** A name without a schema is looked for in pg_catalog first, as in Postgres. */
export function calledName({ funcname }: pg.FuncCall): string[] {
  const parts = namesOf(funcname);
  return parts.length === 1 ? ['pg_catalog', ...parts] : parts;
}

export function translateCall(node: pg.FuncCall): ast.Call {
  const position = positionOf(node);
  if (node.func_variadic) throw notImplemented('VARIADIC', { position });
  const name = calledName(node);
  const star: ast.Star = { kind: 'star', position, qualifier: [], except: [] };
  const args = node.agg_star ? [star] : translateAll(node.args).map(asOneValue);
  const typeCalled = name[0] === 'pg_catalog' && args.length === 1 ? NAMED_TYPES.get(name[1]) : undefined;
  if (typeCalled !== undefined) return castCall(args[0], typeCalled, position);
  return {
    kind: 'call',
    position,
    name,
    args,
    distinct: node.agg_distinct,
    withinGroup: node.agg_order && listOf(node.agg_order, 'SortBy').map((item) => translateSortItem(item)),
    filter: node.agg_filter && translateCondition(node.agg_filter),
    over: node.over && translateWindow(node.over),
  };
}

/** NULL sorts as the largest value, where Spark has it the smallest. */
export function translateSortItem(node: pg.SortBy, expression = translateExpression(node.node)): ast.SortItem {
  const operator = node.useOp && namesOf(node.useOp).at(-1);
  if (operator !== undefined && operator !== '<' && operator !== '>') throw notImplemented(`USING ${operator}`);
  const descending = node.sortby_dir === 'SORTBY_DESC' || operator === '>';
  const nullsFirst =
    node.sortby_nulls === 'SORTBY_NULLS_DEFAULT' ? descending : node.sortby_nulls === 'SORTBY_NULLS_FIRST';
  return { position: expression.position, expression, descending, nulls: nullsFirst ? 'first' : 'last' };
}

/** As an argument, `t.*` is the row of t. */
function asOneValue(arg: ast.Expression): ast.Expression {
  if (arg.kind !== 'star') return arg;
  const { position, qualifier } = arg;
  return qualifier.length === 1
    ? { kind: 'column', position, parts: qualifier, mayNameRow: true }
    : builtinCall('struct', [arg], position);
}
