import { sieveLoop } from '../../codegen/sieve-loops.ts';
import { equalBytes } from '../../columns/bytes/ranges.ts';
import { ByteSource } from '../../columns/bytes/source.ts';
import type { BytesColumn } from '../../columns/column.ts';
import type { Extent } from '../../columns/extent.ts';
import { isDense, type Sieve } from '../../columns/sifter.ts';
import type { KeySet } from '../joins/key-set.ts';

const [LOWEST_INT, HIGHEST_INT] = [-(2 ** 31), 2 ** 31 - 1];
/** A longer dictionary may cost more to judge than its rows. */
const MAX_DICTIONARY_ENTRIES = 8192;
const MAX_SEARCHED_WORDS = 256;

export function rangeSieve(min: number, max: number): Sieve {
  const [low, high] = [min, max].map((bound) => Math.min(Math.max(bound, LOWEST_INT), HIGHEST_INT));
  return (column, selection, kept) => {
    if (column.layout !== 'int32' && column.layout !== 'exact' && column.layout !== 'float64') return undefined;
    const extent = column.layout === 'float64' ? undefined : column.extent;
    if (extent !== undefined && (extent.max < min || extent.min > max)) return 0;
    if (extent !== undefined && extent.min >= min && extent.max <= max) return undefined;
    return column.layout === 'int32'
      ? sieveLoop('intRange', isDense(selection))(column.values, selection, kept, null, low, high)
      : sieveLoop('doubleRange', isDense(selection))(column.values, selection, kept, null, min, max);
  };
}

export function keySieve(keys: KeySet): Sieve {
  const { min, bits } = keys;
  return (column, selection, kept) => {
    if (column.layout !== 'int32' && column.layout !== 'exact') return undefined;
    if (column.extent !== undefined && !mayHoldKeyWithin(keys, column.extent)) return 0;
    const loop = sieveLoop(column.layout === 'int32' ? 'intKeys' : 'doubleKeys', isDense(selection));
    return loop(column.values, selection, kept, bits, min, bits.length - 1);
  };
}

export function mayHoldKeyWithin({ min, span, bits }: KeySet, extent: Extent): boolean {
  const [from, to] = [Math.max(extent.min - min, 0), Math.min(extent.max - min, span - 1)];
  if (from > to) return false;
  const [firstWord, lastWord] = [from >> 5, to >> 5];
  if (lastWord - firstWord >= MAX_SEARCHED_WORDS) return true;
  for (let word = firstWord; word <= lastWord; word++) {
    const mask = (word === firstWord ? -1 << from : -1) & (word === lastWord ? -1 >>> (31 - (to & 31)) : -1);
    if ((bits[word] & mask) !== 0) return true;
  }
  return false;
}

/** Judges dictionary columns only, by comparing each entry once. */
export function textSieve(texts: readonly Uint8Array[]): Sieve {
  let dictionary: Int32Array | undefined;
  let verdicts: Uint8Array = new Uint8Array(0);
  return (column, selection, kept) => {
    if (column.layout !== 'bytes' || column.codes === null) return undefined;
    if (column.offsets.length > MAX_DICTIONARY_ENTRIES) return undefined;
    if (column.offsets !== dictionary) [dictionary, verdicts] = [column.offsets, judgeEntries(column, texts)];
    return sieveLoop('codes', isDense(selection))(column.codes, selection, kept, verdicts, 0, verdicts.length - 1);
  };
}

function judgeEntries({ bytes, offsets }: BytesColumn, texts: readonly Uint8Array[]): Uint8Array {
  const verdicts = new Uint8Array(offsets.length);
  const source = new ByteSource(bytes);
  for (const text of texts) {
    const sought = new ByteSource(text);
    for (let entry = 0; entry + 1 < offsets.length; entry++) {
      if (equalBytes(source, offsets[entry], offsets[entry + 1], sought, 0, text.length)) verdicts[entry] = 1;
    }
  }
  return verdicts;
}
