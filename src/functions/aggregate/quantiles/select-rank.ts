/** Below this, sorting is as quick. */
const SHORT_RANGE = 32;

/**
 * Gives the value that each rank would have if the values were sorted, NaN last and -0 before 0. It reorders them, and
 * puts in order only the ranges that a rank is asked from.
 */
export function rankSelector(values: Float64Array): (rank: number) => number {
  if (values.length <= SHORT_RANGE || hasSpecialValues(values)) {
    values.sort();
    return (rank) => values[rank];
  }
  /** Nothing before a cut is greater than anything from it on. */
  const cuts = [0, values.length];
  return (rank) => {
    let after = cuts.findIndex((cut) => cut > rank);
    // Unlucky pivots must not make this quadratic.
    for (
      let rounds = 2 * Math.log2(values.length);
      rounds > 0 && cuts[after] - cuts[after - 1] > SHORT_RANGE;
      rounds--
    ) {
      const cut = partition(values, cuts[after - 1], cuts[after]);
      cuts.splice(after, 0, cut);
      if (cut <= rank) after++;
    }
    values.subarray(cuts[after - 1], cuts[after]).sort();
    return values[rank];
  };
}

/** `<` does not order NaN and -0 as a sort does. */
function hasSpecialValues(values: Float64Array): boolean {
  for (let index = 0; index < values.length; index++) {
    if (Number.isNaN(values[index]) || Object.is(values[index], -0)) return true;
  }
  return false;
}

/** Hoare's partition. The cut that it returns leaves values on both sides. */
function partition(values: Float64Array, start: number, end: number): number {
  const pivot = values[(start + end - 1) >>> 1];
  let left = start - 1;
  let right = end;
  while (true) {
    do left++;
    while (values[left] < pivot);
    do right--;
    while (values[right] > pivot);
    if (left >= right) return right + 1;
    const displaced = values[left];
    values[left] = values[right];
    values[right] = displaced;
  }
}
