import { totalRows } from '../../columns/concat.ts';
import { conjuncts } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import type { Filter, LogicalPlan, MemoryScan } from '../../plan/logical-plan.ts';
import type { Value } from '../../types/value.ts';
import type { Rule } from '../rule.ts';

/** Has the rows of virtual tables made, now that it is known which of them a filter wants. The filter stays. */
export const fillVirtualTables: Rule<Filter | MemoryScan> = {
  name: 'fillVirtualTables',
  required: true,
  kinds: ['filter', 'memoryScan'],
  order: 'topDown',
  rewrite(node) {
    if (node.kind === 'memoryScan') return filled(node, []);
    const input = filled(node.input, conjuncts(node.condition));
    return input === node.input ? node : { ...node, input };
  },
};

function filled(plan: LogicalPlan, conditions: readonly Expression[]): LogicalPlan {
  if (plan.kind !== 'memoryScan' || plan.fill === undefined) return plan;
  const wanted = conditions.flatMap((condition) => wantedValue(condition, plan));
  const batches = plan.fill(Object.fromEntries(wanted));
  // Scans that have one name are taken to have the same rows.
  const name = [plan.name, ...wanted.map(([column, value]) => `[${column} = ${value}]`)].join(' ');
  return { ...plan, name, fill: undefined, batches, statistics: { rowCount: totalRows(batches), columns: [] } };
}

function wantedValue(condition: Expression, { output }: MemoryScan): [column: string, value: Value][] {
  if (condition.kind !== 'call' || condition.name !== '=') return [];
  const constant = condition.args.find((arg) => arg.kind === 'literal');
  const column = output.find(({ id }) => condition.args.some((arg) => arg.kind === 'column' && arg.id === id));
  return constant === undefined || column === undefined ? [] : [[column.name, constant.value]];
}
