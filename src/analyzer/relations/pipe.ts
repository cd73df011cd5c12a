import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import { bindWhere } from '../expressions/condition.ts';
import type { BoundRelation } from '../names/bound-relation.ts';
import { findColumn } from '../names/column-lookup.ts';
import { scopeOver } from '../names/scope.ts';
import { isStar } from '../names/star.ts';
import { unresolvedColumn } from '../names/unresolved-column.ts';
import type { QueryContext } from '../query-context.ts';
import { bindPipeAggregate } from '../select/pipe-aggregate.ts';
import { Projection } from '../select/projection.ts';
import { bindSelectOver } from '../select/select.ts';
import { bindSelectList, isAggregating, type SelectList } from '../select/select-list.ts';
import { bindRelation } from './bind-relation.ts';

export function bindPipe(
  { input: inputNode, operation, position }: ast.PipeOperator,
  query: QueryContext,
): BoundRelation {
  const input = bindRelation(inputNode, query);
  switch (operation.kind) {
    case 'where':
      return bindWhere(input, operation.condition, query);
    case 'select':
      return bindSelectOver(input, operation.select, query, { checkList: (list) => refuseAggregating(list, 'SELECT') });
    case 'extend':
      return extend(input, operation.items, 'EXTEND', query);
    case 'set':
      return operation.assignments.reduce((relation, assignment) => assign(relation, assignment, query), input);
    case 'drop':
      return drop(input, operation.columns, position, query);
    case 'aggregate':
      return bindPipeAggregate(input, operation, query);
  }
}

function extend(
  input: BoundRelation,
  items: readonly ast.Expression[],
  operator: string,
  query: QueryContext,
): BoundRelation {
  const star = items.find(isStar);
  if (star !== undefined) {
    const sentence = `${operator} adds columns to those that are there, and takes no *.`;
    throw new SqlError('INVALID_USAGE_OF_STAR_OR_REGEX', sentence, { position: star.position });
  }
  const list = bindSelectList(items, scopeOver(input, 'SELECT', query));
  refuseAggregating(list, operator);
  const projection = new Projection(input.plan, list, query.context.ids);
  const plan = projection.finish(outputOf(input.plan));
  return { plan, columns: [...input.columns, ...list.items], hidden: input.hidden };
}

function assign(input: BoundRelation, assignment: ast.Alias, query: QueryContext): BoundRelation {
  const target = findColumn(input, [assignment.name], query.context.env)?.column;
  if (target === undefined) throw unresolvedColumn([assignment.name], input.columns);
  const { plan, columns } = extend(input, [assignment], 'SET', query);
  const assigned = columns[columns.length - 1];
  return {
    plan,
    columns: input.columns.map((column) => (column === target ? assigned : column)),
    hidden: input.hidden,
  };
}

function drop(
  input: BoundRelation,
  except: readonly ast.ColumnReference[],
  position: number,
  query: QueryContext,
): BoundRelation {
  const star: ast.Star = { kind: 'star', qualifier: [], except, position };
  const list = bindSelectList([star], scopeOver(input, 'SELECT', query));
  const plan = new Projection(input.plan, list, query.context.ids).finish(outputOf(input.plan));
  return { plan, columns: list.items, hidden: input.hidden };
}

function refuseAggregating(list: SelectList, operator: string): void {
  if (!isAggregating(list)) return;
  const hint = 'Use |> AGGREGATE.';
  throw new SqlError('PIPE_OPERATOR_CONTAINS_AGGREGATE_FUNCTION', `|> ${operator} cannot aggregate.`, { hint });
}
