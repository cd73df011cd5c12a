import type { Exact } from '../../types/exact.ts';
import { highWord, lowWord } from '../../types/integral-range.ts';
import type { HashAlgorithm } from './value-hash.ts';

function rotateLeft(word: number, count: number): number {
  return (word << count) | (word >>> -count);
}

function absorb(hash: number, word: number): number {
  const mixed = Math.imul(rotateLeft(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
  return (Math.imul(rotateLeft(hash ^ mixed, 13), 5) + 0xe6546b64) | 0;
}

function finish(hash: number, length: number): number {
  let mixed = hash ^ length;
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

/** 32-bit MurmurHash3. Unlike the standard one, Spark's takes each byte after the last whole word as a word. */
export const MURMUR3: HashAlgorithm<number> = {
  ofInt: (value: number, seed: number) => finish(absorb(seed, value), 4),
  ofLong: (value: Exact, seed: number) => finish(absorb(absorb(seed, lowWord(value)), highWord(value)), 8),
  ofBytes: (bytes: Uint8Array, seed: number) => {
    let hash = seed;
    let at = 0;
    for (; at + 4 <= bytes.length; at += 4) {
      hash = absorb(hash, bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24));
    }
    for (; at < bytes.length; at++) hash = absorb(hash, (bytes[at] << 24) >> 24);
    return finish(hash, bytes.length);
  },
};
