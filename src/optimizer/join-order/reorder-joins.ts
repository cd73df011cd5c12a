import { expectedStatistics } from '../../plan/estimates/index.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { mapInputs } from '../../plan/plan-tree.ts';
import { mapReaders } from '../build/shared-scans.ts';
import type { OptimizerContext, Rule } from '../rule.ts';
import { assemble } from './assemble.ts';
import { buildJoinGraph } from './graph.ts';
import { collectRegion, isReorderable } from './region.ts';
import { cheapestTree } from './search.ts';

/**
 * Picks the cheapest order for each region of joins. Inner joins commute and associate; a semi, anti, mark or left join
 * commutes with them as long as the columns that its condition needs are on its left.
 */
export const reorderJoins: Rule = {
  name: 'reorderJoins',
  kinds: ['join'],
  order: 'wholePlan',
  rewrite: reorder,
};

function reorder(plan: LogicalPlan, context: OptimizerContext): LogicalPlan {
  if (plan.kind === 'with') {
    const definition = reorder(plan.definition, context);
    const statistics = expectedStatistics(definition);
    const body = mapReaders(plan.body, plan.sharedId, (scan) => ({ ...scan, statistics }));
    return { ...plan, definition, body: reorder(body, context) };
  }
  const region = isReorderable(plan) ? collectRegion(plan) : undefined;
  if (region === undefined || region.relations.length < 3) return mapInputs(plan, (input) => reorder(input, context));
  const relations = region.relations.map((relation) => ({ ...relation, plan: reorder(relation.plan, context) }));
  const graph = buildJoinGraph({ ...region, relations });
  return { kind: 'project', input: assemble(cheapestTree(graph), graph, context), items: region.output };
}
