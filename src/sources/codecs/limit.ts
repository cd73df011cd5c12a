import { expectData } from '../read-errors.ts';

/** Decompresses one piece, and fails rather than give more than `limit` bytes. */
export type Inflate = (source: Uint8Array, limit: number) => Uint8Array;

export function checkInflatedSize(size: number, limit: number): void {
  expectData(size <= limit, 'its compressed data expands to more than it may');
}
