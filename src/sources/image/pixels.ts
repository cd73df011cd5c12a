import { SqlError } from '../../errors/sql-error.ts';

export const MAX_MEGAPIXELS = 50;

export interface Pixels {
  readonly width: number;
  readonly height: number;
  /** Grey; blue, green and red; or those and alpha. */
  readonly channels: 1 | 3 | 4;
  /** A byte a channel, row by row. */
  readonly data: Uint8Array;
}

/** To be called with what a header claims, before anything is allocated on its word. */
export function checkPixelCount(width: number, height: number): void {
  if (width * height <= MAX_MEGAPIXELS * 1e6) return;
  const sentence = `The image has ${width} by ${height} pixels, and the limit is ${MAX_MEGAPIXELS} million.`;
  throw new SqlError('INVALID_ARGUMENT', sentence);
}
