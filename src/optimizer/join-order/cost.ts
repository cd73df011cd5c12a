/** Costs are in units of one row probing a hash table. */
const COST_OF_BUILD_ROW = 4;

/** The planner builds its table from the smaller side. A join without a key compares every pair of rows. */
export function joinCost(leftRows: number, rightRows: number, outputRows: number, hasKey: boolean): number {
  const build = Math.min(leftRows, rightRows) * COST_OF_BUILD_ROW;
  const probe = hasKey ? Math.max(leftRows, rightRows) : leftRows * rightRows;
  return build + probe + outputRows;
}
