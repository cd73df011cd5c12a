import type * as ast from '../../parser/ast/index.ts';
import type { Subquery } from '../../plan/expression.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { outerReferences } from '../../plan/references.ts';

const sources = new WeakMap<LogicalPlan, ast.Relation>();

export function rememberSource(plan: LogicalPlan, source: ast.Relation): void {
  sources.set(plan, source);
}

/** Text that is equal for subqueries of one SELECT that were written alike, whose plans differ in every id. */
export function sourceOfSubquery({ form, plan }: Subquery): string | undefined {
  const source = sources.get(plan);
  if (source === undefined) return undefined;
  const text = JSON.stringify(source, (key, value) => {
    if (key === 'position') return undefined;
    return typeof value === 'bigint' || typeof value === 'number' ? String(value) : value;
  });
  return `${form} ${text} ${[...outerReferences(plan).keys()].join()}`;
}
