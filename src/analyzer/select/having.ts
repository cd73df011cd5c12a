import { atPosition, SqlError } from '../../errors/sql-error.ts';
import { explicitCast } from '../../functions/coercion/index.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Expression } from '../../plan/expression.ts';
import { referencedColumns } from '../../plan/references.ts';
import { BOOLEAN } from '../../types/data-type.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import { containsWindow, refuseWindows } from '../expressions/placement.ts';
import { columnsAsNames } from '../names/column-lookup.ts';
import type { NameSource, Scope } from '../names/scope.ts';
import type { Grouping } from './grouping.ts';
import { lostInGrouping, namesInAggregates, type SelectBlock, tentativeNames } from './later-clauses.ts';

/**
 * A name is an input column where that makes it a grouping key or a part of one, and otherwise a select item. With
 * `SELECT year(d) AS d … GROUP BY year(d)`, both `HAVING year(d) > 0` and `HAVING d > 0` work.
 */
export function bindHaving(node: ast.Expression, block: SelectBlock, grouping: Grouping): Expression {
  const keys = grouping.keyExpressions;
  const bindPreferring = (preferred: readonly Expression[]): Expression => {
    const condition = bindExpression(node, havingScope(block, grouping, preferred));
    refuseWindows(condition, 'HAVING');
    const { env } = block.inputScope.query.context;
    const isBoolean = condition.type.kind === 'boolean';
    return grouping.rewrite(isBoolean ? condition : explicitCast(condition, BOOLEAN, env, false), lostInGrouping);
  };
  return atPosition(node.position, () => {
    const columnKeys = keys.filter((key) => key.kind === 'column');
    try {
      return bindPreferring(keys);
    } catch (thrown) {
      if (!(thrown instanceof SqlError) || columnKeys.length === keys.length) throw thrown;
      return bindPreferring(columnKeys);
    }
  });
}

function havingScope({ inputScope, list }: SelectBlock, grouping: Grouping, preferred: readonly Expression[]): Scope {
  const { context } = inputScope.query;
  const keyColumns = referencedColumns(preferred);
  const inputNames = tentativeNames(inputScope.input.columns, context);
  const items = list.items.filter((item) => !containsWindow(item.expression));
  const keyNames: NameSource = (parts) => {
    const found = inputNames(parts);
    return found && [...referencedColumns([found]).keys()].every((id) => keyColumns.has(id)) ? found : undefined;
  };
  return {
    ...inputScope,
    clause: 'HAVING',
    names: [keyNames, columnsAsNames({ columns: items }, context), ...inputScope.names],
    namesInAggregates: namesInAggregates(items, inputScope),
    lendAggregate: (aggregate) => grouping.rewrite(aggregate),
  };
}
