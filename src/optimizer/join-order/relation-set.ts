/** A set of a graph's relations: bit `i` stands for relation `i`. */
export type RelationSet = bigint;

export function only(relation: number): RelationSet {
  return 1n << BigInt(relation);
}

export function includesAll(set: RelationSet, part: RelationSet): boolean {
  return (set & part) === part;
}

export function overlap(left: RelationSet, right: RelationSet): boolean {
  return (left & right) !== 0n;
}
