/** These choose the side from which a join builds its table. */
export const BUILD_SIDE_HINTS: ReadonlySet<string> = new Set(['BROADCAST', 'BROADCASTJOIN', 'MAPJOIN', 'SHUFFLE_HASH']);

/** These ask for ways to join that matter only on a cluster. EXPLAIN shows the join that runs in their place. */
export const OTHER_JOIN_HINTS: ReadonlySet<string> = new Set([
  'MERGE',
  'SHUFFLE_MERGE',
  'MERGEJOIN',
  'SHUFFLE_REPLICATE_NL',
]);
