import { reference } from '../../plan/build.ts';
import type { LogicalPlan, SharedScan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import type { SharedPlan } from '../query-context.ts';
import { transformDeep, visitDeep } from './plan-rewriting.ts';

/**
 * Inlines each CTE that is read once, and puts those that are read more often in With nodes around the whole query.
 * They are uncorrelated, so they mean the same there as where they were written.
 */
export function placeSharedPlans(plan: LogicalPlan, sharedPlans: readonly SharedPlan[]): LogicalPlan {
  if (sharedPlans.length === 0) return plan;
  const reads = countReads(plan, sharedPlans);
  const inlined = new Map<number, LogicalPlan>();
  const inline = (root: LogicalPlan): LogicalPlan =>
    transformDeep(root, (node) => {
      const definition = node.kind === 'sharedScan' && inlined.get(node.sharedId);
      return definition ? inPlaceOf(node, definition) : node;
    });
  const shared: SharedPlan[] = [];
  for (const { sharedId, definition } of sharedPlans) {
    const count = reads.get(sharedId) ?? 0;
    if (count === 1) inlined.set(sharedId, inline(definition));
    if (count > 1) shared.push({ sharedId, definition: inline(definition) });
  }
  return shared.reduceRight((body, definition): LogicalPlan => ({ kind: 'with', ...definition, body }), inline(plan));
}

/** Reads from a definition that nothing reads do not count. A definition reads only those before it. */
function countReads(plan: LogicalPlan, sharedPlans: readonly SharedPlan[]): Map<number, number> {
  const reads = new Map<number, number>();
  const count = (node: LogicalPlan): void => {
    if (node.kind === 'sharedScan') reads.set(node.sharedId, (reads.get(node.sharedId) ?? 0) + 1);
  };
  visitDeep(plan, count);
  for (const { sharedId, definition } of sharedPlans.toReversed()) {
    if (reads.has(sharedId)) visitDeep(definition, count);
  }
  return reads;
}

function inPlaceOf(scan: SharedScan, definition: LogicalPlan): LogicalPlan {
  const columns = outputOf(definition);
  const items = scan.output.map((attribute, index) => ({ attribute, expression: reference(columns[index]) }));
  return { kind: 'project', input: definition, items };
}
