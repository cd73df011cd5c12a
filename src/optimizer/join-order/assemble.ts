import { filtered } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { call } from '../build/calls.ts';
import { joined } from '../build/plans.ts';
import type { OptimizerContext } from '../rule.ts';
import type { GraphNode, JoinGraph } from './graph.ts';
import { isAttachment, type JoinTree } from './join-tree.ts';
import { keyEdgesOf } from './key-edges.ts';
import { includesAll, only, overlap } from './relation-set.ts';

/** Turns a tree into a plan, with each condition at the lowest node that has its columns. */
export function assemble(root: JoinTree, graph: JoinGraph, context: OptimizerContext): LogicalPlan {
  const pending = new Set(graph.predicates);
  const takeConditions = (tree: JoinTree): Expression[] => {
    const ready = [...pending].filter(({ relations }) => includesAll(tree.relations, relations));
    for (const predicate of ready) pending.delete(predicate);
    return ready.map(({ condition }) => condition);
  };
  const build = (tree: JoinTree): LogicalPlan => {
    if (tree.sides === undefined) {
      const { plan } = tree.node as GraphNode;
      return isAttachment(tree) ? plan : filtered(plan, takeConditions(tree));
    }
    const [left, right] = tree.sides.map(build);
    const attachedBy = tree.sides[1].node?.attachedBy;
    if (attachedBy) return filtered({ ...attachedBy, left, right }, takeConditions(tree));
    return joined('inner', left, right, [...keysBetween(...tree.sides, graph, context), ...takeConditions(tree)]);
  };
  return filtered(build(root), graph.deferred);
}

/** One equality for each group of equal columns is enough: within each side they are equal already. */
function keysBetween(left: JoinTree, right: JoinTree, graph: JoinGraph, context: OptimizerContext): Expression[] {
  const equalities = new Map<number, Expression>();
  for (const { relations, keys } of keyEdgesOf(graph)) {
    if (!overlap(relations, left.relations) || !overlap(relations, right.relations)) continue;
    for (const { group, columns } of keys) {
      if (equalities.has(group)) continue;
      const [first, second] = overlap(left.relations, only(columns[0].relation)) ? columns : columns.toReversed();
      equalities.set(group, call(context, '=', first.column, second.column));
    }
  }
  return [...equalities.values()];
}
