import { atPosition } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Attribute, SortKey } from '../../plan/expression.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import { referencedColumns } from '../../plan/references.ts';
import { type BoundGenerator, generate } from '../calls/generator.ts';
import { bindWhere } from '../expressions/condition.ts';
import { refuseOuterColumns } from '../expressions/placement.ts';
import type { BoundRelation } from '../names/bound-relation.ts';
import { qualified } from '../names/bound-relation.ts';
import { columnsAsNames } from '../names/column-lookup.ts';
import { NO_INPUT, type Scope, scopeOver } from '../names/scope.ts';
import type { QueryContext } from '../query-context.ts';
import { bindRelation } from '../relations/bind-relation.ts';
import { bindSetFunctions } from '../relations/function-rows.ts';
import { distinctRows } from '../relations/set-operation.ts';
import { bindGroupBy } from './group-by.ts';
import { Grouping } from './grouping.ts';
import { bindHaving } from './having.ts';
import { bindSelectOrdering, type Ordering, sorted } from './order-by.ts';
import { Projection } from './projection.ts';
import { isAggregationSealed } from './sealed-aggregation.ts';
import { bindSelectList, expressionsOfList, isAggregating, type SelectList } from './select-list.ts';
import { timeWindowAsName } from './time-window-name.ts';

export interface SelectOptions {
  readonly ordering?: Ordering;
  readonly checkList?: (list: SelectList) => void;
}

/** The ORDER BY after a SELECT is bound with it, since it may use columns and aggregates that are not selected. */
export function bindSelect(node: ast.Select, around: QueryContext, ordering?: Ordering): BoundRelation {
  const query = node.fullCorrelation ? { ...around, fullCorrelation: true } : around;
  const from = node.from ? bindRelation(node.from, { ...query, hints: node.hints }) : NO_INPUT;
  return bindSelectOver(bindWhere(from, node.where, query), node, query, { ordering });
}

/** The clauses after WHERE take effect in this order: GROUP BY, HAVING, the select list, DISTINCT, ORDER BY. */
export function bindSelectOver(
  input: BoundRelation,
  node: ast.Select,
  query: QueryContext,
  { ordering, checkList }: SelectOptions,
): BoundRelation {
  const columnScope = scopeOver(input, 'SELECT', query);
  const names = [...columnScope.names, ...timeWindowAsName(node.groupBy, columnScope)];
  const { inputScope, generators } = withSetFunctions(node, { ...columnScope, names, windows: node.windows });
  const written = bindSelectList(node.items, inputScope, generators);
  checkList?.(written);
  const grouping = bindGrouping(node, written, inputScope);
  const list = grouping ? groupedList(written, grouping) : written;
  const block = { inputScope, list: written, grouping, distinct: node.distinct };
  const having = node.having && grouping && bindHaving(node.having, block, grouping);
  const isSealed = grouping !== undefined && isAggregationSealed(list, having, grouping.plan());
  const sortKeys = ordering ? bindSelectOrdering(ordering, block, isSealed) : [];

  const source = grouping?.plan() ?? inputScope.input.plan;
  const projection = new Projection(source, list, query.context.ids);
  if (having !== undefined) projection.filter(having);
  // In Spark, windows see a generator's rows unless the query also aggregates.
  if (grouping !== undefined) projection.computeWindows(expressionsOfList(list));
  const projected = projection.finish(columnsOnlySortedBy(sortKeys, source));
  return selected(sorted(node.distinct ? distinctRows(projected) : projected, sortKeys), list);
}

/** Set functions become columns: of the input where the grouping needs them, or else of a generator of the list. */
function withSetFunctions(
  { setFunctions }: ast.Select,
  scope: Scope,
): { readonly inputScope: Scope; readonly generators: BoundGenerator[] } {
  if (setFunctions === undefined) return { inputScope: scope, generators: [] };
  const bound = bindSetFunctions(setFunctions, scope);
  const names = [...scope.names, columnsAsNames({ columns: qualified(bound.added, []) }, scope.query.context)];
  if (!setFunctions.beforeGrouping) return { inputScope: { ...scope, names }, generators: [bound] };
  const input = { ...scope.input, plan: generate(scope.input.plan, bound) };
  return { inputScope: { ...scope, names, input }, generators: [] };
}

/** The list in terms of the aggregation's columns. */
export function groupedList({ items, generators }: SelectList, grouping: Grouping): SelectList {
  return {
    items: items.map((item) => ({
      ...item,
      expression: atPosition(item.position, () => grouping.rewrite(item.expression)),
    })),
    generators: generators.map((bound) => {
      const args = bound.generator.args.map((arg) => grouping.rewrite(arg));
      return { ...bound, generator: { ...bound.generator, args } };
    }),
  };
}

/** Names the plan's last columns, which are the list's items. */
export function selected(plan: LogicalPlan, { items }: SelectList): BoundRelation {
  const output = outputOf(plan);
  const first = output.length - items.length;
  return {
    plan,
    columns: items.map(({ qualifier, origin }, index) => ({ attribute: output[first + index], qualifier, origin })),
  };
}

function bindGrouping(node: ast.Select, list: SelectList, inputScope: Scope): Grouping | undefined {
  if (node.groupBy === undefined && node.having === undefined && !isAggregating(list)) return undefined;
  const { query, input } = inputScope;
  const keys = node.groupBy
    ? bindGroupBy(node.groupBy, node, list, { ...inputScope, clause: 'GROUP BY' })
    : { keys: [] };
  refuseOuterColumns([...keys.keys, ...expressionsOfList(list)], 'a query that aggregates', query);
  return new Grouping(input.plan, keys, query.context);
}

function columnsOnlySortedBy(sortKeys: readonly SortKey[], source: LogicalPlan): Attribute[] {
  const used = referencedColumns(sortKeys.map((key) => key.expression));
  return outputOf(source).filter(({ id }) => used.has(id));
}
