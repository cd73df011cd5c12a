/** Rows in the order of their hash and then of their range's low end, with a tree over the high ends. */
export interface RangeIndex {
  readonly rows: Int32Array;
  readonly hashes: Int32Array;
  readonly lows: Float64Array;
  /** The second half holds the high ends, padded with -Infinity. Each node `n` before it is the larger of `2n` and `2n + 1`. */
  readonly highs: Float64Array;
}

/** Goes through the rows with one hash whose ranges overlap another, in logarithmic time for each. */
export class RangeCursor {
  private readonly index: RangeIndex;
  private position = 0;
  private end = 0;
  private low = -Infinity;

  constructor(index: RangeIndex) {
    this.index = index;
  }

  /** Gives -1 where there is none, as `next` does. */
  first(hash: number, low: number, high: number): number {
    const start = this.countUpTo(hash - 1, Infinity);
    this.end = this.countUpTo(hash, high);
    this.low = low;
    return this.seek(start);
  }

  next(): number {
    return this.seek(this.position + 1);
  }

  private countUpTo(hash: number, low: number): number {
    const { hashes, lows } = this.index;
    let from = 0;
    for (let to = hashes.length; from < to; ) {
      const middle = (from + to) >>> 1;
      if (hashes[middle] < hash || (hashes[middle] === hash && lows[middle] <= low)) from = middle + 1;
      else to = middle;
    }
    return from;
  }

  private seek(start: number): number {
    if (start >= this.end) return -1;
    const { highs, rows } = this.index;
    const { low } = this;
    const firstLeaf = highs.length >> 1;
    let node = firstLeaf + start;
    while (highs[node] < low) {
      // On to the largest subtree that starts right after this one.
      while ((node & 1) === 1) node >>= 1;
      if (node === 0) return -1;
      node++;
    }
    while (node < firstLeaf) node = highs[node * 2] >= low ? node * 2 : node * 2 + 1;
    this.position = node - firstLeaf;
    return this.position < this.end ? rows[this.position] : -1;
  }
}
