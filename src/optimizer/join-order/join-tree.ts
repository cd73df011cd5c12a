import { estimateRows } from '../../plan/estimates/index.ts';
import { cardinalityModel } from './cardinality.ts';
import { joinCost } from './cost.ts';
import type { GraphNode, JoinGraph } from './graph.ts';
import { keyEdgesOf } from './key-edges.ts';
import { includesAll, only, overlap, type RelationSet } from './relation-set.ts';

/** One way to join a set of relations. */
export interface JoinTree {
  readonly relations: RelationSet;
  readonly rows: number;
  readonly cost: number;
  /** The relations with which it has a column in common. */
  readonly keyNeighbors: RelationSet;
  /** The relations with which it has any condition in common. */
  readonly neighbors: RelationSet;
  /** A leaf has a node; any other tree has sides. */
  readonly node?: GraphNode;
  readonly sides?: readonly [left: JoinTree, right: JoinTree];
}

/** Makes and prices the trees of one graph. */
export class TreeBuilder {
  private readonly graph: JoinGraph;
  private readonly estimate: (set: RelationSet) => number;
  private readonly knownRows = new Map<RelationSet, number>();

  constructor(graph: JoinGraph) {
    this.graph = graph;
    this.estimate = cardinalityModel(graph);
  }

  leaves(): JoinTree[] {
    const { nodes, predicates } = this.graph;
    const keyLinks = keyEdgesOf(this.graph).map(({ relations }) => relations);
    const otherLinks = [
      ...predicates.map(({ relations }) => relations),
      ...nodes.map(({ requires }, index) => requires | only(index)),
    ];
    return nodes.map((node, index) => {
      const relations = only(index);
      const keyNeighbors = linkedTo(relations, keyLinks);
      const neighbors = keyNeighbors | linkedTo(relations, otherLinks);
      return { relations, rows: estimateRows(node.plan), cost: 0, keyNeighbors, neighbors, node };
    });
  }

  /** Gives `undefined` where a relation would be attached without the columns that it needs. */
  join(first: JoinTree, second: JoinTree): JoinTree | undefined {
    const [left, right] = isAttachment(first) ? [second, first] : [first, second];
    if (isAttachment(left) || !includesAll(left.relations, right.node?.requires ?? 0n)) return undefined;
    const relations = left.relations | right.relations;
    const rows = this.rowsOf(relations);
    return {
      relations,
      rows,
      cost: left.cost + right.cost + joinCost(left.rows, right.rows, rows, this.hasKey(left, right)),
      keyNeighbors: left.keyNeighbors | right.keyNeighbors,
      neighbors: left.neighbors | right.neighbors,
      sides: [left, right],
    };
  }

  private rowsOf(relations: RelationSet): number {
    const rows = this.knownRows.get(relations) ?? this.estimate(relations);
    this.knownRows.set(relations, rows);
    return rows;
  }

  private hasKey(left: JoinTree, right: JoinTree): boolean {
    if (right.node?.attachedBy) return right.node.hasKey;
    const spans = (a: RelationSet, b: RelationSet): boolean =>
      includesAll(left.relations, a) && includesAll(right.relations, b);
    return (
      overlap(left.keyNeighbors, right.relations) ||
      this.graph.predicates.some(({ operands }) => operands && (spans(...operands) || spans(operands[1], operands[0])))
    );
  }
}

export function isAttachment(tree: JoinTree): boolean {
  return tree.node?.attachedBy !== undefined;
}

function linkedTo(relation: RelationSet, links: readonly RelationSet[]): RelationSet {
  return links.reduce((set, link) => (overlap(link, relation) ? set | link : set), 0n) & ~relation;
}
