import type * as pg from 'libpg-query';
import { notImplemented, SqlError } from '../../../errors/sql-error.ts';
import type * as ast from '../../ast/index.ts';
import { catalogCall, columnNamed, derivedTable, negated, selectFrom } from '../build.ts';
import { fieldsOf, lastName, listOf, positionOf, required } from '../parse-tree.ts';
import { translateQuery, translateSelect } from '../queries/query.ts';
import { selectedPlace } from '../queries/targets.ts';
import { translateSortItem } from './calls.ts';
import { translateAll } from './expression.ts';
import { threeValued } from './in-subquery.ts';
import { quantified } from './operators.ts';

export function translateSubLink(node: pg.SubLink): ast.Expression {
  const position = positionOf(node);
  switch (node.subLinkType) {
    case 'EXISTS_SUBLINK':
      return { kind: 'exists', position, query: translateQuery(withSomeColumn(node.subselect)) };
    case 'EXPR_SUBLINK':
      return { kind: 'scalarSubquery', position, query: translateQuery(node.subselect) };
    case 'ARRAY_SUBLINK':
      return arrayOfRows(node);
    case 'ANY_SUBLINK':
    case 'ALL_SUBLINK':
      return compareWithRows(node);
    default:
      throw notImplemented('comparing a row with a subquery', { position });
  }
}

/** `EXISTS (SELECT FROM t)` has no column, and our queries need one. */
function withSomeColumn(query: pg.Node | undefined): pg.Node {
  const targetList = [{ ResTarget: { val: { A_Const: { isnull: true } } } }];
  return { SelectStmt: { targetList, ...required(fieldsOf(query, 'SelectStmt')) } };
}

function compareWithRows(node: pg.SubLink): ast.Expression {
  const left = required(node.testexpr);
  const operator = node.operName ? lastName(node.operName) : '=';
  const isAny = node.subLinkType === 'ANY_SUBLINK';
  if (operator !== (isAny ? '=' : '<>')) return quantified(isAny ? 'any' : 'all', operator, left, arrayOfRows(node));
  const items = translateAll(fieldsOf(left, 'RowExpr')?.args ?? [left]);
  const { position } = items[0];
  const operand: ast.Expression = items.length === 1 ? items[0] : { kind: 'row', position, items };
  const test: ast.InSubquery = { kind: 'inSubquery', position, operand, query: translateQuery(node.subselect) };
  return isAny ? threeValued(test) : negated(threeValued(test));
}

/** `ARRAY(query)` is an aggregate over the query. That does the sorting, so the query selects its sort keys too. */
function arrayOfRows(node: pg.SubLink): ast.Expression {
  const position = positionOf(node);
  const select = required(fieldsOf(node.subselect, 'SelectStmt'));
  const targets = listOf(select.targetList, 'ResTarget');
  if (targets.length > 1) {
    throw new SqlError('PARSE_SYNTAX_ERROR', 'This subquery must have exactly one column.', { position });
  }
  const names = ['element'];
  const added: pg.Node[] = [];
  const withinGroup = listOf(select.sortClause, 'SortBy').map((item) => {
    if (targets.length === 0 || selectedPlace(required(item.node), targets) !== undefined) {
      return translateSortItem(item, columnNamed('element', position));
    }
    const name = `sort key ${names.length}`;
    names.push(name);
    added.push({ ResTarget: { name, val: item.node } });
    return translateSortItem(item, columnNamed(name, position));
  });
  const needsOrder = select.limitCount || select.limitOffset || select.distinctClause;
  const rows = translateSelect({
    ...select,
    targetList: select.targetList?.concat(added),
    sortClause: needsOrder ? select.sortClause : undefined,
  });
  const array = { ...catalogCall('array_of_rows', [columnNamed('element', position)], position), withinGroup };
  return { kind: 'scalarSubquery', position, query: selectFrom([array], derivedTable(rows, names)) };
}
