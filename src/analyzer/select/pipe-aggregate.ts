import { SqlError } from '../../errors/sql-error.ts';
import { labelOf } from '../../functions/text/expression-label.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Expression } from '../../plan/expression.ts';
import { containsAggregate, containsWindow, findExpression, isGroupingFunction } from '../expressions/placement.ts';
import type { BoundRelation } from '../names/bound-relation.ts';
import { scopeOver } from '../names/scope.ts';
import type { QueryContext } from '../query-context.ts';
import { checkKey } from './group-by.ts';
import { Grouping } from './grouping.ts';
import { ordinalIn } from './ordinals.ts';
import { Projection } from './projection.ts';
import { groupedList, selected } from './select.ts';
import { bindSelectList, inlinedItems } from './select-list.ts';

type PipeAggregate = Extract<ast.PipeOperation, { kind: 'aggregate' }>;

/** `|> AGGREGATE items GROUP BY keys` outputs the keys, and then the items. */
export function bindPipeAggregate(input: BoundRelation, node: PipeAggregate, query: QueryContext): BoundRelation {
  const keyNodes = node.keys.map((key) => columnForOrdinal(key, input, query));
  const list = bindSelectList([...keyNodes, ...node.items], scopeOver(input, 'SELECT', query));
  const expressions = [...inlinedItems(list.items).values()];
  for (const item of expressions.slice(keyNodes.length)) checkItem(item);
  const grouping = new Grouping(
    input.plan,
    { keys: expressions.slice(0, keyNodes.length).map(checkKey) },
    query.context,
  );
  const grouped = groupedList(list, grouping);
  return selected(new Projection(grouping.plan(), grouped, query.context.ids).finish([]), grouped);
}

/** Here a position counts the columns of the input. */
function columnForOrdinal(key: ast.Expression, { columns }: BoundRelation, { context }: QueryContext): ast.Expression {
  const ordinal = ordinalIn(key, 'spark.sql.groupByOrdinal', context.env);
  if (ordinal === undefined) return key;
  const { position } = key;
  const column = columns[ordinal - 1];
  if (column !== undefined) return { kind: 'column', parts: [...column.qualifier, column.attribute.name], position };
  const sentence = `GROUP BY ${ordinal} is outside the input, which has ${columns.length} columns.`;
  throw new SqlError('GROUP_BY_POS_OUT_OF_RANGE', sentence, { position });
}

function checkItem(item: Expression): void {
  if (containsWindow(item) || findExpression(item, isGroupingFunction)) {
    const sentence = '|> AGGREGATE takes no window calls or grouping functions.';
    throw new SqlError('UNSUPPORTED_FEATURE.PIPE_OPERATOR_AGGREGATE_UNSUPPORTED_CASE', sentence);
  }
  if (!containsAggregate(item)) {
    const sentence = `${labelOf(item)} has no aggregate, so it belongs after GROUP BY.`;
    throw new SqlError('PIPE_OPERATOR_AGGREGATE_EXPRESSION_CONTAINS_NO_AGGREGATE_FUNCTION', sentence);
  }
}
