import type * as pg from 'libpg-query';
import { notImplemented } from '../../../errors/sql-error.ts';
import type * as ast from '../../ast/index.ts';
import { aliased, builtinCall, columnNamed, derivedTable, integerConstant, selectFrom } from '../build.ts';
import { translateSortItem } from '../expressions/calls.ts';
import { translateCondition, translateExpression } from '../expressions/expression.ts';
import { asFilter } from '../expressions/in-subquery.ts';
import { withWindowsInlined } from '../expressions/windows.ts';
import { listOf, positionOf, required } from '../parse-tree.ts';
import { translateFrom } from './from.ts';
import { translateGroupBy } from './grouping.ts';
import { hoistSetFunctions } from './set-functions.ts';
import { bareName, followsStar, selectedExpression, selectedPlace, translateTarget } from './targets.ts';

const RANK = 'rank in its group';

/** One SELECT with its ORDER BY. */
export function translateBlock(written: pg.SelectStmt): ast.Relation {
  const { node, setFunctions } = hoistSetFunctions(withWindowsInlined(written));
  const targets = listOf(node.targetList, 'ResTarget');
  if (targets.length === 0) throw notImplemented('a SELECT without columns');
  // A plain DISTINCT is a list of one empty node.
  const distinctOn = node.distinctClause?.filter((key) => Object.keys(key).length > 0);
  const select: ast.Select = {
    ...selectFrom(targets.map(translateTarget), translateFrom(node.fromClause)),
    distinct: distinctOn?.length === 0,
    where: node.whereClause && asFilter(translateCondition(node.whereClause)),
    groupBy: translateGroupBy(node),
    having: node.havingClause && asFilter(translateCondition(node.havingClause)),
    setFunctions,
  };
  const order = listOf(node.sortClause, 'SortBy');
  if (distinctOn?.length) return firstOfEachGroup(select, distinctOn, order, targets);
  return sorted(
    select,
    order.map((item) => sortItem(item, targets)),
  );
}

function sorted(input: ast.Relation, items: readonly ast.SortItem[]): ast.Relation {
  return items.length === 0 ? input : { kind: 'sort', position: input.position, input, items, global: true };
}

/** Only a bare name can mean an item of the list. Within an expression, a name is a column of the input. */
function sortItem(item: pg.SortBy, targets: readonly pg.ResTarget[]): ast.SortItem {
  const key = required(item.node);
  const place = 'A_Const' in key ? undefined : selectedPlace(key, targets);
  if (place !== undefined && !followsStar(place, targets)) {
    return translateSortItem(item, integerConstant(place + 1, positionOf(targets[place])));
  }
  return { ...translateSortItem(item), prefersInput: bareName(key) === undefined };
}

/** DISTINCT ON keeps the row that `row_number` puts first. */
function firstOfEachGroup(
  select: ast.Select,
  keys: readonly pg.Node[],
  order: readonly pg.SortBy[],
  targets: readonly pg.ResTarget[],
): ast.Relation {
  const { position } = select;
  const overInput = (key: pg.Node | undefined): ast.Expression =>
    translateExpression(selectedExpression(required(key), targets));
  const partitionBy = keys.map(overInput);
  const orderBy = order.map((item) => translateSortItem(item, overInput(item.node)));
  const anyOrder = [{ position, expression: partitionBy[0], descending: false }];
  const rank: ast.Call = {
    ...builtinCall('row_number', [], position),
    over: { kind: 'windowSpecification', position, partitionBy, orderBy: orderBy.length > 0 ? orderBy : anyOrder },
  };
  const added = [...orderBy.map(({ expression }, at) => aliased(expression, `sort key ${at}`)), aliased(rank, RANK)];
  const except = added.map(({ name }) => columnNamed(name, position));
  const ranked = derivedTable({ ...select, items: [...select.items, ...added] });
  const where = builtinCall('=', [columnNamed(RANK, position), integerConstant(1, position)], position);
  return sorted(
    { ...selectFrom([{ kind: 'star', position, qualifier: [], except }], ranked), where },
    orderBy.map((item, at) => ({ ...item, expression: except[at] })),
  );
}
