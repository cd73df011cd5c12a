import { collatorOf } from '../../types/collation.ts';
import type { DataType } from '../../types/data-type.ts';
import type { Exact } from '../../types/exact.ts';
import { encodeUtf8 } from '../../types/utf8.ts';
import type { Value } from '../../types/value.ts';
import { doubleBits } from '../hashing/value-hash.ts';

// DataSketches hashes every item with the 128-bit MurmurHash3 for x64.

export type Hash128 = readonly [first: bigint, second: bigint];

const SEED = 9001n;
const FIRST_FACTOR = 0x87c37b91114253d5n;
const SECOND_FACTOR = 0x4cf5ad432745937fn;
const BLOCK_SIZE = 16;

/** Hashes values that are not NULL. Gives nothing for an empty string, binary or array, which sketches pass over. */
export function itemHasher(type: DataType): (value: Value) => Hash128 | undefined {
  if (type.kind === 'int' || type.kind === 'bigint') return (value) => hashWord(value as Exact);
  // Adding zero makes -0.0 the same item as 0.0.
  if (type.kind === 'float' || type.kind === 'double') return (value) => hashWord(doubleBits((value as number) + 0));
  const toBytes = bytesOf(type);
  return (value) => {
    const bytes = toBytes(value);
    return bytes.length === 0 ? undefined : hashBytes(bytes);
  };
}

/** MurmurHash3's last step, which lets each bit of a word affect all the others. */
export function avalanche(word: bigint): bigint {
  let mixed = wrap(word);
  mixed = wrap((mixed ^ (mixed >> 33n)) * 0xff51afd7ed558ccdn);
  mixed = wrap((mixed ^ (mixed >> 33n)) * 0xc4ceb9fe1a85ec53n);
  return mixed ^ (mixed >> 33n);
}

function bytesOf(type: DataType): (value: Value) => Uint8Array {
  if (type.kind === 'string') {
    const collator = collatorOf(type.collation);
    return (value) => encodeUtf8(collator.key(value as string));
  }
  if (type.kind !== 'array') return (value) => value as Uint8Array;
  if (type.element.kind === 'int') return (value) => new Uint8Array(Int32Array.from(value as Value[], Number).buffer);
  return (value) => new Uint8Array(BigInt64Array.from(value as (Exact | null)[], (item) => BigInt(item ?? 0)).buffer);
}

function hashWord(word: Exact): Hash128 {
  return finish(SEED ^ mixFirst(BigInt(word)), SEED, 8n);
}

function hashBytes(bytes: Uint8Array): Hash128 {
  const tailStart = bytes.length - (bytes.length % BLOCK_SIZE);
  const padded = new Uint8Array(tailStart + BLOCK_SIZE);
  padded.set(bytes);
  const words = new BigUint64Array(padded.buffer);
  let first = SEED;
  let second = SEED;
  let at = 0;
  for (; at < words.length - 2; at += 2) {
    first = wrap((rotateLeft(first ^ mixFirst(words[at]), 27n) + second) * 5n + 0x52dce729n);
    second = wrap((rotateLeft(second ^ mixSecond(words[at + 1]), 31n) + first) * 5n + 0x38495ab5n);
  }
  return finish(first ^ mixFirst(words[at]), second ^ mixSecond(words[at + 1]), BigInt(bytes.length));
}

function finish(first: bigint, second: bigint, length: bigint): Hash128 {
  const sum = (first ^ length) + (second ^ length);
  const left = avalanche(sum);
  const right = avalanche(sum + (second ^ length));
  return [wrap(left + right), wrap(left + 2n * right)];
}

function mixFirst(word: bigint): bigint {
  return wrap(rotateLeft(wrap(word * FIRST_FACTOR), 31n) * SECOND_FACTOR);
}

function mixSecond(word: bigint): bigint {
  return wrap(rotateLeft(wrap(word * SECOND_FACTOR), 33n) * FIRST_FACTOR);
}

function rotateLeft(word: bigint, count: bigint): bigint {
  return wrap(word << count) | (word >> (64n - count));
}

function wrap(word: bigint): bigint {
  return BigInt.asUintN(64, word);
}
