import { SqlError } from '../../../errors/sql-error.ts';
import { compareItems, type Item, type KllSketch } from './sketch.ts';

/** The items of a sketch in order, each with the estimated number of values up to and including it. */
export type Distribution = readonly { readonly item: Item; readonly upTo: number }[];

/** Products of a rank and a count are rounded to this many parts, so that 0.1 × 30 is not taken as more than 3. */
const PRECISION = 1e7;

export function distributionOf({ levels, count, min, max }: KllSketch): Distribution {
  if (count === 0) throw new SqlError('KLL_INVALID_INPUT_SKETCH_BUFFER', 'An empty sketch has no quantiles or ranks.');
  const weighted = levels.flatMap((items, level) => items.map((item) => ({ item, weight: 2 ** level })));
  weighted.sort((left, right) => compareItems(left.item, right.item));
  let upTo = 0;
  const steps = weighted.map(({ item, weight }) => {
    upTo += weight;
    return { item, upTo };
  });
  // The extremes are known exactly, even where they were dropped.
  const last = steps[steps.length - 1];
  if (last.item < max) {
    last.upTo--;
    steps.push({ item: max, upTo: count });
  }
  if (steps[0].item > min) steps.unshift({ item: min, upTo: 1 });
  return steps;
}

/** The least item that has at least this fraction of the values at or below it. */
export function quantileAt(steps: Distribution, rank: number): Item {
  if (!(rank >= 0 && rank <= 1)) {
    throw new SqlError('KLL_SKETCH_INVALID_QUANTILE_RANGE', `A rank must be from 0 to 1, but is ${rank}.`);
  }
  const last = steps[steps.length - 1];
  const exact = rank * last.upTo;
  const wanted = last.upTo <= PRECISION ? Math.round(exact * PRECISION) / PRECISION : exact;
  return (steps.find(({ upTo }) => upTo >= wanted) ?? last).item;
}

/** The fraction of the values that are at or below the item. */
export function rankOf(steps: Distribution, item: Item): number {
  return (steps.findLast((step) => step.item <= item)?.upTo ?? 0) / steps[steps.length - 1].upTo;
}
