import type * as pg from 'libpg-query';
import { notImplemented, SqlError } from '../../../errors/sql-error.ts';
import type * as ast from '../../ast/index.ts';
import { aliased } from '../build.ts';
import { valueFunctionName } from '../expressions/constants.ts';
import { isStar, translateExpression } from '../expressions/expression.ts';
import { fieldsOf, lastName, listOf, nodeKey, positionOf, required } from '../parse-tree.ts';

export function translateTarget(target: pg.ResTarget): ast.Expression {
  const item = translateExpression(target.val);
  const hasOwnName = item.kind === 'star' || (item.kind === 'column' && target.name === undefined);
  return hasOwnName ? item : aliased(item, targetName(target));
}

/** The name that Postgres gives the column. */
export function targetName({ name, val }: pg.ResTarget): string {
  return name ?? ownName(val) ?? nameOfSyntax(val) ?? '?column?';
}

/** The index of the item that a key of ORDER BY or DISTINCT ON stands for: by number, by name, or by repeating it. */
export function selectedPlace(key: pg.Node, targets: readonly pg.ResTarget[]): number | undefined {
  const ordinal = fieldsOf(key, 'A_Const')?.ival;
  if (ordinal !== undefined) return (ordinal.ival ?? 0) - 1;
  const name = bareName(key);
  const named = targets.findIndex((target) => !isStar(target.val) && targetName(target) === name);
  if (named >= 0) return named;
  const written = nodeKey(key);
  const repeated = targets.findIndex(({ val }) => nodeKey(val) === written);
  return repeated >= 0 ? repeated : undefined;
}

/** The key as an expression over the input. */
export function selectedExpression(key: pg.Node, targets: readonly pg.ResTarget[]): pg.Node {
  const place = selectedPlace(key, targets);
  if (place === undefined) return key;
  if ('A_Const' in key) {
    const position = positionOf(key.A_Const);
    if (followsStar(place + 1, targets)) throw notImplemented('this ordinal in a list with a star', { position });
    if (targets[place] === undefined) {
      throw new SqlError('ORDER_BY_POS_OUT_OF_RANGE', `The select list has no item ${place + 1}.`, { position });
    }
  }
  return required(targets[place].val);
}

export function followsStar(place: number, targets: readonly pg.ResTarget[]): boolean {
  return targets.slice(0, place).some(({ val }) => isStar(val));
}

export function bareName(node: pg.Node): string | undefined {
  const fields = fieldsOf(node, 'ColumnRef')?.fields;
  return fields?.length === 1 ? lastField(fields) : undefined;
}

/** The name of the column or function at the heart of the expression. */
function ownName(node: pg.Node | undefined): string | undefined {
  if (node === undefined) return undefined;
  if ('ColumnRef' in node) return lastField(node.ColumnRef.fields);
  if ('A_Indirection' in node) return lastField(node.A_Indirection.indirection) ?? ownName(node.A_Indirection.arg);
  if ('FuncCall' in node) return lastName(node.FuncCall.funcname);
  if ('TypeCast' in node) return ownName(node.TypeCast.arg);
  if ('CollateClause' in node) return ownName(node.CollateClause.arg);
  if ('CaseExpr' in node) return ownName(node.CaseExpr.defresult);
  if ('SubLink' in node) return subqueryName(node.SubLink);
  if ('SQLValueFunction' in node) return valueFunctionName(node.SQLValueFunction);
  if ('MinMaxExpr' in node) return node.MinMaxExpr.op === 'IS_GREATEST' ? 'greatest' : 'least';
  if ('A_Expr' in node) return node.A_Expr.kind === 'AEXPR_NULLIF' ? 'nullif' : undefined;
  if ('CoalesceExpr' in node) return 'coalesce';
  if ('GroupingFunc' in node) return 'grouping';
  if ('A_ArrayExpr' in node) return 'array';
  return 'RowExpr' in node ? 'row' : undefined;
}

function nameOfSyntax(node: pg.Node | undefined): string | undefined {
  const cast = fieldsOf(node, 'TypeCast');
  if (cast !== undefined) return lastName(cast.typeName?.names);
  return fieldsOf(node, 'CaseExpr') && 'case';
}

function subqueryName({ subLinkType, subselect }: pg.SubLink): string | undefined {
  if (subLinkType === 'EXISTS_SUBLINK') return 'exists';
  if (subLinkType === 'ARRAY_SUBLINK') return 'array';
  if (subLinkType !== 'EXPR_SUBLINK') return undefined;
  let select = fieldsOf(subselect, 'SelectStmt');
  while (select?.larg !== undefined) select = select.larg;
  const [first] = listOf(select?.targetList, 'ResTarget');
  return first && targetName(first);
}

function lastField(steps: readonly pg.Node[] = []): string | undefined {
  return fieldsOf(
    steps.findLast((step) => 'String' in step),
    'String',
  )?.sval;
}
