import { internalError } from '../../errors/sql-error.ts';
import type { JoinGraph } from './graph.ts';
import { type JoinTree, TreeBuilder } from './join-tree.ts';
import { overlap } from './relation-set.ts';

/** The exhaustive search takes up to 3^n steps. */
const MAX_EXHAUSTIVE_RELATIONS = 12;
const MAX_EXHAUSTIVE_JOINS = 20_000;

export function cheapestTree(graph: JoinGraph): JoinTree {
  const builder = new TreeBuilder(graph);
  let forest = builder.leaves();
  while (forest.length > 1) {
    const best = forest.length <= MAX_EXHAUSTIVE_RELATIONS ? searchExhaustively(forest, builder) : undefined;
    if (best) return best;
    forest = joinCheapestPair(forest, builder);
  }
  return forest[0];
}

/**
 * Dynamic programming over the connected subsets, with bushy trees. Gives `undefined` where the graph is in several
 * pieces, or so dense that the search would take too long.
 */
function searchExhaustively(forest: readonly JoinTree[], builder: TreeBuilder): JoinTree | undefined {
  const best: (JoinTree | undefined)[] = new Array(1 << forest.length).fill(undefined);
  for (const [index, tree] of forest.entries()) best[1 << index] = tree;
  let joinsTried = 0;
  for (let subset = 1; subset < best.length; subset++) {
    const lowest = subset & -subset;
    const rest = subset ^ lowest;
    // The lowest member stays on the left, so that each split comes up once.
    for (let part = rest; part > 0; part = (part - 1) & rest) {
      const left = best[subset ^ part];
      const right = left && best[part];
      if (!left || !right || !areLinked(left, right)) continue;
      if (++joinsTried > MAX_EXHAUSTIVE_JOINS) return undefined;
      const tree = builder.join(left, right);
      if (tree && tree.cost < (best[subset]?.cost ?? Infinity)) best[subset] = tree;
    }
  }
  return best.at(-1);
}

/** A single row can be joined to anything at no risk. */
function areLinked(left: JoinTree, right: JoinTree): boolean {
  return (
    overlap(left.neighbors, right.relations) ||
    (left.neighbors === 0n && left.rows <= 1) ||
    (right.neighbors === 0n && right.rows <= 1)
  );
}

/** One greedy step: the join that gives the fewest rows. A cross join is the last resort. */
function joinCheapestPair(forest: readonly JoinTree[], builder: TreeBuilder): JoinTree[] {
  const tree = smallestJoin(forest, builder, areLinked) ?? smallestJoin(forest, builder, () => true);
  if (tree === undefined) throw internalError('No order of these joins is valid.');
  const [first, second] = forest.filter((member) => tree.sides?.includes(member));
  return forest.filter((member) => member !== second).map((member) => (member === first ? tree : member));
}

function smallestJoin(
  forest: readonly JoinTree[],
  builder: TreeBuilder,
  accepts: typeof areLinked,
): JoinTree | undefined {
  let best: JoinTree | undefined;
  for (const [index, left] of forest.entries()) {
    for (const right of forest.slice(index + 1)) {
      const tree = accepts(left, right) ? builder.join(left, right) : undefined;
      if (tree && (best === undefined || (tree.rows - best.rows || tree.cost - best.cost) < 0)) best = tree;
    }
  }
  return best;
}
