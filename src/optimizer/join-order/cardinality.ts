import { equalitySides } from '../../plan/comparison.ts';
import { selectivity } from '../../plan/estimates/conditions.ts';
import { clampRows, type Estimate, estimateExpression } from '../../plan/estimates/estimate.ts';
import { estimateOf, estimateRows } from '../../plan/estimates/index.ts';
import { keyDivisor } from '../../plan/estimates/join-keys.ts';
import { estimateJoin } from '../../plan/estimates/joins.ts';
import type { GraphNode, JoinGraph, Predicate } from './graph.ts';
import { divisorOf, type KeyEdge, keyEdgesOf } from './key-edges.ts';
import { includesAll, only, overlap, type RelationSet } from './relation-set.ts';

/** Estimates the rows of the join of a set of relations. The answer does not depend on their order. */
export function cardinalityModel(graph: JoinGraph): (set: RelationSet) => number {
  const factors = [
    ...graph.nodes.map((node, index) => ({ relations: only(index), factor: factorOfNode(node, graph) })),
    ...graph.predicates.map((predicate) => ({ relations: predicate.relations, factor: shareKept(predicate, graph) })),
  ].map(({ relations, factor }) => ({ relations, logarithm: Math.log(factor) }));
  const edges = keyEdgesOf(graph);
  return (set) => {
    // Logarithms, since the product of sixty row counts overflows a double.
    let logRows = -logKeyDivisor(edges, set, graph.nodes.length);
    for (const { relations, logarithm } of factors) if (includesAll(set, relations)) logRows += logarithm;
    return clampRows(Math.exp(logRows));
  };
}

/** Counts each equality once: of `a = b`, `b = c` and `a = c`, the third removes no rows. */
function logKeyDivisor(edges: readonly KeyEdge[], set: RelationSet, relationCount: number): number {
  const parents = new Map<number, number>();
  const rootOf = (member: number): number => {
    const parent = parents.get(member);
    return parent === undefined ? member : rootOf(parent);
  };
  let total = 0;
  for (const edge of edges) {
    if (!includesAll(set, edge.relations)) continue;
    const newKeys = edge.keys.filter(({ group, columns }) => {
      const first = rootOf(group * relationCount + columns[0].relation);
      const second = rootOf(group * relationCount + columns[1].relation);
      if (first !== second) parents.set(second, first);
      return first !== second;
    });
    if (newKeys.length > 0) total += Math.log(divisorOf(newKeys));
  }
  return total;
}

/** A relation multiplies the rows by its own number; an attached one, by what its join makes of one left row. */
function factorOfNode({ plan, attachedBy, requires }: GraphNode, graph: JoinGraph): number {
  if (attachedBy === undefined) return estimateRows(plan);
  const left = { ...columnsIn(requires, graph), rows: 1e9 };
  return estimateJoin(attachedBy, left, estimateOf(plan)).rows / left.rows;
}

function shareKept({ condition, relations, operands }: Predicate, graph: JoinGraph): number {
  const sides = equalitySides(condition);
  if (!operands || !sides) return selectivity(condition, columnsIn(relations, graph));
  const [left, right] = sides.map((side, index) => estimateExpression(side, columnsIn(operands[index], graph)));
  return 1 / keyDivisor([[left, right]]);
}

/** The columns of some relations, with the rows of the largest. */
function columnsIn(set: RelationSet, { nodes }: JoinGraph): Estimate {
  const estimates = nodes.filter((_, index) => overlap(set, only(index))).map(({ plan }) => estimateOf(plan));
  return {
    rows: Math.max(...estimates.map(({ rows }) => rows)),
    column: (id) => estimates.map(({ column }) => column(id)).find((column) => column !== undefined),
  };
}
