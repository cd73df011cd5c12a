const MOST_SUGGESTIONS = 3;
const LONGEST_NAME_COMPARED = 200;

/** A hint that names the candidates nearest to a misspelt name, if any is near enough. */
export function didYouMean(written: string, candidates: Iterable<string>): string | undefined {
  if (written.length > LONGEST_NAME_COMPARED) return undefined;
  const tolerance = Math.max(1, Math.floor(written.length / 3));
  const near = [...new Set(candidates)]
    .filter((name) => Math.abs(name.length - written.length) <= tolerance)
    .map((name) => ({ name, distance: editDistance(written.toLowerCase(), name.toLowerCase()) }))
    .filter(({ distance }) => distance <= tolerance && distance < written.length)
    .sort((left, right) => left.distance - right.distance);
  if (near.length === 0) return undefined;
  const names = near.slice(0, MOST_SUGGESTIONS).map(({ name }) => `\`${name}\``);
  return `Did you mean ${names.join(' or ')}?`;
}

/** Counts insertions, deletions, replacements, and swaps of neighbours. */
function editDistance(left: string, right: string): number {
  const rows = [Array.from({ length: right.length + 1 }, (_, column) => column)];
  for (let row = 1; row <= left.length; row++) {
    rows.push([row]);
    for (let column = 1; column <= right.length; column++) {
      const replaced = rows[row - 1][column - 1] + (left[row - 1] === right[column - 1] ? 0 : 1);
      const isSwap =
        row > 1 && column > 1 && left[row - 1] === right[column - 2] && left[row - 2] === right[column - 1];
      const swapped = isSwap ? rows[row - 2][column - 2] + 1 : Infinity;
      rows[row][column] = Math.min(rows[row - 1][column] + 1, rows[row][column - 1] + 1, replaced, swapped);
    }
  }
  return rows[left.length][right.length];
}
