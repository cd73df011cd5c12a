import { itemsForCoupons, MAX_RANK } from './coupons.ts';
import type { HllSketch, RegisterSketch } from './sketch.ts';

const SMALL_ALPHAS: Readonly<Record<number, number>> = { 4: 0.673, 5: 0.697, 6: 0.709 };
const SMALL_CROSSOVERS: Readonly<Record<number, number>> = { 4: 0.718, 5: 0.672 };
/** Items per register, below which the count of empty registers gives the better estimate. */
const CROSSOVER = 0.64;
/** Items per register, above which the classic estimate has no bias. */
const UNBIASED_LOAD = 16;

export function estimateHll(sketch: HllSketch): number {
  if (sketch.mode === 'coupons') return itemsForCoupons(sketch.count);
  return sketch.runningEstimate ?? estimateFromRegisters(sketch);
}

function estimateFromRegisters({ lgK, registers, inverseSum }: RegisterSketch): number {
  const size = registers.length;
  const alpha = SMALL_ALPHAS[lgK] ?? 0.7213 / (1 + 1.079 / size);
  const classic = (alpha * size * size) / inverseSum;
  if (classic > UNBIASED_LOAD * size) return classic;
  const corrected = itemsForInverse(1 / inverseSum, size);
  if (corrected > 3 * size) return corrected;
  const linear = itemsForEmpty(registers.filter((rank) => rank === 0).length, size);
  return (corrected + linear) / 2 > (SMALL_CROSSOVERS[lgK] ?? CROSSOVER) * size ? corrected : linear;
}

/** The expected number of items that it takes to leave this many registers empty. */
function itemsForEmpty(empty: number, size: number): number {
  if (empty === 0) return size * Math.log(2 * size);
  let items = 0;
  for (let left = size; left > empty; left--) items += size / left;
  return items;
}

/**
 * The number of items at which one over the inverse sum is expected to be `observed`. DataSketches looks this up in
 * measured tables, so its estimate of a merged sketch can differ from ours, by far less than the error of either.
 */
function itemsForInverse(observed: number, size: number): number {
  let low = 0;
  let high = 2 * UNBIASED_LOAD * size;
  while (high - low > 0.001) {
    const middle = (low + high) / 2;
    if (expectedInverse(middle, size) < observed) low = middle;
    else high = middle;
  }
  return low;
}

function expectedInverse(items: number, size: number): number {
  let mean = 0;
  let meanSquare = 0;
  let slope = 0;
  let chanceBelow = 0;
  let slopeBelow = 0;
  for (let rank = 0; rank <= MAX_RANK; rank++) {
    const logMiss = Math.log1p(-(2 ** -rank) / size);
    const chanceAtMost = Math.exp(items * logMiss);
    mean += (chanceAtMost - chanceBelow) * 2 ** -rank;
    meanSquare += (chanceAtMost - chanceBelow) * 4 ** -rank;
    slope += (chanceAtMost * logMiss - slopeBelow) * 2 ** -rank;
    chanceBelow = chanceAtMost;
    slopeBelow = chanceAtMost * logMiss;
  }
  // Registers compete for a fixed number of items, which lowers the variance of their sum.
  const variance = size * (meanSquare - mean * mean) - items * (size * slope) ** 2;
  const sum = size * mean;
  return (1 + variance / (sum * sum)) / sum;
}
