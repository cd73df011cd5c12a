import type * as pg from 'libpg-query';
import { notImplemented } from '../../../errors/sql-error.ts';
import type * as ast from '../../ast/index.ts';
import { translateAll } from '../expressions/expression.ts';
import { fieldsOf, positionOf } from '../parse-tree.ts';

export function translateGroupBy({ groupClause, groupDistinct }: pg.SelectStmt): ast.GroupBy | undefined {
  if (groupClause === undefined) return undefined;
  if (groupDistinct) throw notImplemented('GROUP BY DISTINCT');
  const elements = groupClause.flatMap<ast.GroupingElement>((node) =>
    'GroupingSet' in node ? translateSets(node.GroupingSet) : keysOf(node),
  );
  return { position: elements[0].position, elements };
}

function translateSets(node: pg.GroupingSet): ast.GroupingAnalytics {
  const { kind, content = [] } = node;
  const position = positionOf(node);
  if (kind === 'GROUPING_SET_EMPTY') return { kind: 'groupingSets', position, sets: [[]] };
  if (kind !== 'GROUPING_SET_SETS') {
    return { kind: kind === 'GROUPING_SET_CUBE' ? 'cube' : 'rollup', position, sets: content.map(keysOf) };
  }
  const sets = content.map((set) => ('GroupingSet' in set ? translateSets(set.GroupingSet) : keysOf(set)));
  return { kind: 'groupingSets', position, sets };
}

/** `(a, b)` is two keys here, and not a row. */
function keysOf(node: pg.Node): ast.Expression[] {
  return translateAll(fieldsOf(node, 'RowExpr')?.args ?? [node]);
}
