import { estimateExpression } from '../../plan/estimates/estimate.ts';
import { estimateOf, estimateRows } from '../../plan/estimates/index.ts';
import { type KeyPair, keyDivisor } from '../../plan/estimates/join-keys.ts';
import { remembered } from '../facts/remembered.ts';
import type { JoinGraph, KeyColumn } from './graph.ts';
import { only, type RelationSet } from './relation-set.ts';

/** All the equalities between the columns of two relations, written or implied. */
export interface KeyEdge {
  readonly relations: RelationSet;
  readonly keys: EdgeKey[];
}

export interface EdgeKey {
  /** The index of the group of equal columns. */
  readonly group: number;
  readonly columns: readonly [KeyColumn, KeyColumn];
  readonly estimates: KeyPair;
}

/**
 * The edges, in the order in which to believe them where several imply the same equality: composite keys first, then
 * the least selective, then those between large relations.
 */
export const keyEdgesOf = remembered(({ nodes, equalColumns }: JoinGraph): KeyEdge[] => {
  const edges = new Map<RelationSet, KeyEdge>();
  for (const [group, members] of equalColumns.entries()) {
    const estimates = members.map(({ relation, column }) =>
      estimateExpression(column, estimateOf(nodes[relation].plan)),
    );
    for (const [i, first] of members.entries()) {
      for (const [j, second] of members.entries()) {
        if (first.relation >= second.relation) continue;
        const relations = only(first.relation) | only(second.relation);
        const edge = edges.get(relations) ?? { relations, keys: [] };
        edge.keys.push({ group, columns: [first, second], estimates: [estimates[i], estimates[j]] });
        edges.set(relations, edge);
      }
    }
  }
  const ranked = [...edges.values()].map((edge) => ({
    edge,
    divisor: divisorOf(edge.keys),
    rows: edge.keys[0].columns.reduce((sum, { relation }) => sum + estimateRows(nodes[relation].plan), 0),
  }));
  ranked.sort((a, b) => b.edge.keys.length - a.edge.keys.length || a.divisor - b.divisor || b.rows - a.rows);
  return ranked.map(({ edge }) => edge);
});

export function divisorOf(keys: readonly EdgeKey[]): number {
  return keyDivisor(keys.map(({ estimates }) => estimates));
}
