import type { Column } from './column.ts';
import { rowRange } from './gather.ts';

/** Some rows of a batch, in order: `first + offsets[i]` for each `i` below `count`. */
export interface Selection {
  readonly first: number;
  readonly offsets: Int32Array;
  readonly count: number;
}

/**
 * Writes to `kept` the offsets of the selected rows that may pass a condition, and gives their number. `kept` may be the
 * selection's own array. It can keep too many, such as NULLs, and gives `undefined` to keep all without writing.
 */
export type Sieve<Subject = Column> = (subject: Subject, selection: Selection, kept: Int32Array) => number | undefined;

export const MAX_SIFTED_ROWS = 32_768;

/** A sieve that keeps more than this share costs more than it saves. It is tried again after a rest. */
const MAX_USEFUL_SHARE = 0.7;
const RESTING_TURNS = 6;

let everyOffset: Int32Array | undefined;

interface RatedSieve<Subject> {
  readonly sieve: Sieve<Subject>;
  keptShare: number;
  restingTurns: number;
}

export function allRows(first: number, count: number): Selection {
  everyOffset ??= rowRange(0, MAX_SIFTED_ROWS);
  return { first, offsets: everyOffset, count };
}

/** Whether the selection is known to leave no row out. */
export function isDense({ offsets }: Selection): boolean {
  return offsets === everyOffset;
}

/** Passes rows through several sieves, starting with those that have lately dropped the most. */
export class Sifter<Subject> {
  private readonly sieves: RatedSieve<Subject>[];
  private kept: Int32Array;

  /** Selections have their offsets in `kept`, as long as it is large enough. */
  constructor(sieves: readonly Sieve<Subject>[], kept: Int32Array = new Int32Array(0)) {
    this.kept = kept;
    this.sieves = sieves.map((sieve) => ({ sieve, keptShare: 0, restingTurns: 0 }));
  }

  /** Takes at most `MAX_SIFTED_ROWS` rows. The result is valid until the next call. */
  sift(subject: Subject, first: number, count: number): Selection {
    if (this.kept.length < count) this.kept = new Int32Array(count);
    let selection = allRows(first, count);
    for (const rated of this.sieves) {
      if (selection.count === 0) break;
      if (rated.restingTurns-- > 0) continue;
      const keptCount = rated.sieve(subject, selection, this.kept);
      rated.keptShare = keptCount === undefined ? 1 : keptCount / selection.count;
      if (keptCount === undefined) continue;
      if (rated.keptShare > MAX_USEFUL_SHARE) rated.restingTurns = RESTING_TURNS;
      if (keptCount < selection.count) selection = { first, offsets: this.kept, count: keptCount };
    }
    this.sieves.sort((a, b) => a.keptShare - b.keptShare);
    return selection;
  }
}
