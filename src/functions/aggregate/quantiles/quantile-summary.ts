import { compareDoubles } from '../../../types/ordering.ts';

// Greenwald and Khanna's summary of a stream ("Space-efficient online computation of quantile summaries", 2001).
// A rank read from it is off by at most `error` times the count.

interface Entry {
  readonly value: number;
  /** The least possible rank of this value, minus that of the entry before. */
  readonly gap: number;
  /** The greatest possible rank of this value, minus the least. */
  readonly slack: number;
}

export interface QuantileSummary {
  readonly entries: readonly Entry[];
  /** How many values the entries stand for. */
  readonly count: number;
  /** Values that are not in the entries yet. Sorting them in bulk is faster than placing each. */
  readonly pending: number[];
}

const MAX_PENDING = 50_000;

export function emptySummary(): QuantileSummary {
  return { entries: [], count: 0, pending: [] };
}

export function addToSummary(summary: QuantileSummary, value: number, error: number): QuantileSummary {
  return summary.pending.push(value) < MAX_PENDING ? summary : settled(summary, error);
}

export function mergeSummaries(first: QuantileSummary, second: QuantileSummary, error: number): QuantileSummary {
  const [left, right] = [settled(first, error), settled(second, error)];
  const entries = [...amid(right, left, error), ...amid(left, right, error)];
  entries.sort((a, b) => compareDoubles(a.value, b.value));
  return compressed(entries, left.count + right.count, error);
}

/** A new summary with nothing pending. */
export function settled({ entries, count, pending }: QuantileSummary, error: number): QuantileSummary {
  if (pending.length === 0) return { entries, count, pending: [] };
  const merged: Entry[] = [];
  let next = 0;
  for (const [index, value] of Float64Array.from(pending).sort().entries()) {
    while (next < entries.length && compareDoubles(entries[next].value, value) <= 0) merged.push(entries[next++]);
    const isExtreme = merged.length === 0 || (next === entries.length && index === pending.length - 1);
    merged.push({ value, gap: 1, slack: isExtreme ? 0 : Math.floor(2 * error * (count + index + 1)) });
  }
  return compressed(merged.concat(entries.slice(next)), count + pending.length, error);
}

/** The summary must be settled and not empty. */
export function quantileOf({ entries, count }: QuantileSummary, percentage: number, error: number): number {
  const greatest = entries[entries.length - 1].value;
  if (percentage <= error) return entries[0].value;
  if (percentage >= 1 - error) return greatest;
  const tolerance = Math.floor(entries.reduce((widest, { gap, slack }) => Math.max(widest, gap + slack), 0) / 2);
  const rank = Math.ceil(percentage * count);
  let leastRank = 0;
  for (const { value, gap, slack } of entries) {
    leastRank += gap;
    if (leastRank + slack - tolerance <= rank && rank <= leastRank + tolerance) return value;
  }
  return greatest;
}

/** An entry that lies among the values of another summary inherits the doubt about their ranks. */
function amid({ entries }: QuantileSummary, other: QuantileSummary, error: number): readonly Entry[] {
  if (other.count === 0) return entries;
  const doubt = Math.floor(2 * error * other.count);
  const [least, greatest] = [other.entries[0].value, other.entries[other.entries.length - 1].value];
  return entries.map((entry) =>
    entry.value < least || entry.value > greatest ? entry : { ...entry, slack: entry.slack + doubt },
  );
}

/** Folds each entry into its successor while the error allows. The least and the greatest value always stay. */
function compressed(entries: readonly Entry[], count: number, error: number): QuantileSummary {
  const kept: Entry[] = [];
  for (let index = entries.length - 1; index >= 0; index--) {
    const entry = entries[index];
    const successor = kept.at(-1);
    if (index > 0 && successor && entry.gap + successor.gap + successor.slack < 2 * error * count) {
      kept[kept.length - 1] = { ...successor, gap: successor.gap + entry.gap };
    } else {
      kept.push(entry);
    }
  }
  return { entries: kept.reverse(), count, pending: [] };
}
