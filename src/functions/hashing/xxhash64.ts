import type { Exact } from '../../types/exact.ts';
import type { HashAlgorithm } from './value-hash.ts';

const PRIME_1 = 0x9e3779b185ebca87n;
const PRIME_2 = 0xc2b2ae3d27d4eb4fn;
const PRIME_3 = 0x165667b19e3779f9n;
const PRIME_4 = 0x85ebca77c2b2ae63n;
const PRIME_5 = 0x27d4eb2f165667c5n;
const STRIPE_BYTES = 32;
const LANE_ROTATIONS = [1n, 7n, 12n, 18n];

function unsigned(value: bigint): bigint {
  return BigInt.asUintN(64, value);
}

/** The caller drops the bits above 64. */
function rotateLeft(value: bigint, count: bigint): bigint {
  const word = unsigned(value);
  return (word << count) | (word >> (64n - count));
}

function round(lane: bigint, word: bigint): bigint {
  return unsigned(rotateLeft(lane + word * PRIME_2, 31n) * PRIME_1);
}

function absorbLong(hash: bigint, word: bigint): bigint {
  return unsigned(rotateLeft(hash ^ round(0n, word), 27n) * PRIME_1 + PRIME_4);
}

function absorbInt(hash: bigint, word: number): bigint {
  return unsigned(rotateLeft(hash ^ (BigInt(word >>> 0) * PRIME_1), 23n) * PRIME_2 + PRIME_3);
}

function finish(hash: bigint): bigint {
  let mixed = unsigned(hash);
  mixed = unsigned((mixed ^ (mixed >> 33n)) * PRIME_2);
  mixed = unsigned((mixed ^ (mixed >> 29n)) * PRIME_3);
  return mixed ^ (mixed >> 32n);
}

function hashStripes(view: DataView, end: number, seed: bigint): bigint {
  const lanes = [seed + PRIME_1 + PRIME_2, seed + PRIME_2, seed, seed - PRIME_1];
  for (let at = 0; at < end; at += 8) {
    const lane = (at >> 3) & 3;
    lanes[lane] = round(lanes[lane], view.getBigUint64(at, true));
  }
  const sum = lanes.reduce((total, lane, index) => total + rotateLeft(lane, LANE_ROTATIONS[index]), 0n);
  return lanes.reduce((hash, lane) => unsigned((hash ^ round(0n, lane)) * PRIME_1 + PRIME_4), sum);
}

/** XXH64. Hashes are unsigned. */
export const XXHASH64: HashAlgorithm<bigint> = {
  ofInt: (value: number, seed: bigint) => finish(absorbInt(seed + PRIME_5 + 4n, value)),
  ofLong: (value: Exact, seed: bigint) => finish(absorbLong(seed + PRIME_5 + 8n, BigInt(value))),
  ofBytes: (bytes: Uint8Array, seed: bigint) => {
    const { length } = bytes;
    const view = new DataView(bytes.buffer, bytes.byteOffset, length);
    let at = length - (length % STRIPE_BYTES);
    let hash = (at > 0 ? hashStripes(view, at, seed) : seed + PRIME_5) + BigInt(length);
    for (; at + 8 <= length; at += 8) hash = absorbLong(hash, view.getBigUint64(at, true));
    for (; at + 4 <= length; at += 4) hash = absorbInt(hash, view.getUint32(at, true));
    for (; at < length; at++) hash = unsigned(rotateLeft(hash ^ (BigInt(bytes[at]) * PRIME_5), 11n) * PRIME_1);
    return finish(hash);
  },
};
