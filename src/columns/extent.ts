export interface Extent {
  /** Infinity, above `max`, where there is no value. */
  readonly min: number;
  readonly max: number;
}

/** The range of the values that are neither NULL nor NaN. */
export function extentOf(values: Int32Array | Float64Array, nulls: Uint8Array | null, length: number): Extent {
  let min = Number.POSITIVE_INFINITY;
  let max = Number.NEGATIVE_INFINITY;
  for (let row = 0; row < length; row++) {
    if (nulls !== null && nulls[row] !== 0) continue;
    const value = values[row];
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return { min, max };
}
