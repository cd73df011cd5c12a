/** The repetition or definition levels of one page. */
export class Levels {
  length = 0;
  private values = new Int32Array(64);

  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }

  push(level: number): void {
    const at = this.extend(1);
    this.values[at] = level;
  }

  /** Those of some rows of a top-level column. Gives the number of NULLs among them. */
  pushDefinitions(nulls: Uint8Array | null, start: number, end: number): number {
    const first = this.extend(end - start);
    const values = this.values.fill(1, first, this.length);
    if (nulls === null) return 0;
    let nullCount = 0;
    for (let row = start; row < end; row++) {
      values[first + row - start] -= nulls[row];
      nullCount += nulls[row];
    }
    return nullCount;
  }

  private extend(count: number): number {
    this.length += count;
    if (this.length > this.values.length) {
      const grown = new Int32Array(this.length * 2);
      grown.set(this.values);
      this.values = grown;
    }
    return this.length - count;
  }
}
