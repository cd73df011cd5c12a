import type * as pg from 'libpg-query';
import { notImplemented } from '../../../errors/sql-error.ts';
import type * as ast from '../../ast/index.ts';
import { aliased, catalogCall, selectFrom, stringLiteral } from '../build.ts';
import { translateSortItem } from '../expressions/calls.ts';
import { translateAll, translateExpression } from '../expressions/expression.ts';
import { itemsOf, listOf, namesOf, positionOf, required, translateNode, visitTree } from '../parse-tree.ts';
import { translateBlock } from './block.ts';

/** Postgres has no limit; this one still ends a query that would never end. */
const MAX_RECURSION_DEPTH = 1_000_000;

const SET_OPERATORS: Partial<Record<pg.SetOperation, ast.SetOperation['operator']>> = {
  SETOP_UNION: 'union',
  SETOP_INTERSECT: 'intersect',
  SETOP_EXCEPT: 'except',
};

export function translateQuery(node: pg.Node | undefined): ast.Relation {
  return translateNode(node, { SelectStmt: translateSelect }, undefined);
}

export function translateSelect(node: pg.SelectStmt): ast.Relation {
  if (node.intoClause) throw notImplemented('SELECT INTO inside another statement');
  if (node.lockingClause) throw notImplemented('row locks');
  if (node.limitOption === 'LIMIT_OPTION_WITH_TIES') throw notImplemented('FETCH … WITH TIES');
  let query = translateOrdered(node);
  const { position } = query;
  if (node.limitOffset) query = { kind: 'offset', position, input: query, count: rowCount(node.limitOffset, 'OFFSET') };
  if (node.limitCount) query = { kind: 'limit', position, input: query, count: rowCount(node.limitCount, 'LIMIT') };
  return withCommonTables(query, node.withClause);
}

export function withCommonTables(input: ast.Relation, clause: pg.WithClause | undefined): ast.Relation {
  if (clause === undefined) return input;
  const { recursive = false } = clause;
  const tables = listOf(clause.ctes, 'CommonTableExpr').map((table): ast.CommonTable => {
    const position = positionOf(table);
    if (table.search_clause || table.cycle_clause) throw notImplemented('SEARCH and CYCLE', { position });
    return {
      position,
      name: required(table.ctename),
      columns: table.aliascolnames && namesOf(table.aliascolnames),
      maxDepth: recursive ? MAX_RECURSION_DEPTH : undefined,
      query: translateQuery(table.ctequery),
    };
  });
  return { kind: 'with', position: positionOf(clause), recursive, tables, input };
}

function translateOrdered(node: pg.SelectStmt): ast.Relation {
  const operator = node.op && SET_OPERATORS[node.op];
  if (operator === undefined && node.valuesLists === undefined) return translateBlock(node);
  const input = operator ? translateSetOperation(operator, node) : translateValues(node.valuesLists);
  if (node.sortClause === undefined) return input;
  const items = listOf(node.sortClause, 'SortBy').map((item) => translateSortItem(item));
  return { kind: 'sort', position: input.position, input, items, global: true };
}

function translateSetOperation(operator: ast.SetOperation['operator'], node: pg.SelectStmt): ast.SetOperation {
  const { all = false } = node;
  const [left, right] = [node.larg, node.rarg].map((side) => translateSelect(required(side)));
  const continuesUnion =
    operator === 'union' && left.kind === 'setOperation' && left.operator === operator && left.all === all;
  const inputs = continuesUnion ? [...left.inputs, right] : [left, right];
  return { kind: 'setOperation', position: left.position, operator, all, inputs };
}

/** Our VALUES holds constants alone, so rows with anything else become a union. */
function translateValues(lists: readonly pg.Node[] = []): ast.Relation {
  const [first, ...others] = lists.map((list) => translateAll(itemsOf(list)));
  const rows = [first.map((cell, index) => aliased(cell, `column${index + 1}`)), ...others];
  const { position } = first[0];
  let isConstant = true;
  visitTree(lists, (part) => {
    if ('ColumnRef' in part || 'SubLink' in part) isConstant = false;
  });
  if (isConstant) return { kind: 'values', position, rows };
  const inputs = rows.map((row) => selectFrom(row));
  return inputs.length === 1 ? inputs[0] : { kind: 'setOperation', position, operator: 'union', all: true, inputs };
}

function rowCount(node: pg.Node, clause: 'LIMIT' | 'OFFSET'): ast.Expression {
  const count = translateExpression(node);
  return catalogCall('row_count', [count, stringLiteral(clause, count.position)], count.position);
}
