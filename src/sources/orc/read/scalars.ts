import type { DecimalType } from '../../../types/data-type.ts';
import { fitsPrecision, rescale } from '../../../types/exact.ts';
import { expectData } from '../../read-errors.ts';
import { rebaseDays } from '../../spark-files/calendar.ts';
import { StreamKind } from '../metadata/constants.ts';
import type { TypeNode } from '../metadata/type-tree.ts';
import { BitRuns, ByteRuns } from './byte-runs.ts';
import { allPresent, type ColumnDecoder, exactColumn, MAX_VALUES, readOffsets, spread } from './rows.ts';
import type { StripeStreams } from './stripe-streams.ts';

const MAX_SHORT_DECIMAL = 18;
const MAX_STORED_SCALE = 76;

export function booleanDecoder(node: TypeNode, stripe: StripeStreams): ColumnDecoder {
  const bits = new BitRuns(stripe.input(node, StreamKind.data));
  return (rows) => {
    const values = new Uint8Array(rows.length);
    for (let index = 0; index < rows.presentCount; index++) values[index] = bits.next();
    return { layout: 'boolean', length: rows.length, nulls: rows.nulls, values: spread(values, rows) };
  };
}

export function byteDecoder(node: TypeNode, stripe: StripeStreams): ColumnDecoder {
  const bytes = new ByteRuns(stripe.input(node, StreamKind.data));
  return (rows) => {
    const values = new Int32Array(rows.length);
    for (let index = 0; index < rows.presentCount; index++) values[index] = (bytes.next() << 24) >> 24;
    return { layout: 'int32', length: rows.length, nulls: rows.nulls, values: spread(values, rows) };
  };
}

export function int32Decoder(node: TypeNode, stripe: StripeStreams): ColumnDecoder {
  const runs = stripe.integers(node, StreamKind.data, 'signed');
  const isJulian = node.kind === 'date' && !stripe.traits.isProleptic;
  return (rows) => {
    const stored = runs.read(rows.presentCount, rows.length).low;
    const values = spread(isJulian ? stored.map(rebaseDays) : stored, rows);
    return { layout: 'int32', length: rows.length, nulls: rows.nulls, values };
  };
}

export function int64Decoder(node: TypeNode, stripe: StripeStreams): ColumnDecoder {
  const runs = stripe.integers(node, StreamKind.data, 'signed');
  return (rows) => {
    const longs = runs.read(rows.presentCount);
    const values = new Float64Array(rows.length);
    for (let index = 0; index < rows.presentCount; index++) {
      values[index] = longs.number(index);
      if (Math.abs(values[index]) > Number.MAX_SAFE_INTEGER) return exactColumn(rows, (at) => longs.exact(at));
    }
    return { layout: 'exact', length: rows.length, nulls: rows.nulls, values: spread(values, rows), limbs: null };
  };
}

export function floatingDecoder(node: TypeNode, stripe: StripeStreams): ColumnDecoder {
  const input = stripe.input(node, StreamKind.data);
  const Stored = node.kind === 'float' ? Float32Array : Float64Array;
  return (rows) => {
    const { buffer } = input.bytes(rows.presentCount * Stored.BYTES_PER_ELEMENT);
    const values = new Float64Array(rows.length);
    values.set(new Stored(buffer as ArrayBuffer, 0, rows.presentCount));
    return { layout: 'float64', length: rows.length, nulls: rows.nulls, values: spread(values, rows) };
  };
}

/** Each value has a scale of its own. One that does not fit the column's type is NULL, as in Spark. */
export function decimalDecoder(node: TypeNode, stripe: StripeStreams): ColumnDecoder {
  const { precision, scale } = node.type as DecimalType;
  if (stripe.traits.hasShortDecimals && precision <= MAX_SHORT_DECIMAL) return int64Decoder(node, stripe);
  const digits = stripe.input(node, StreamKind.data);
  const scaleRuns = stripe.integers(node, StreamKind.secondary, 'signed');
  return (rows) => {
    const scales = scaleRuns.read(rows.presentCount).low;
    return exactColumn(rows, (index) => {
      expectData(Math.abs(scales[index]) <= MAX_STORED_SCALE, 'a decimal has an impossible scale');
      const unscaled = rescale(digits.unscaledDecimal(), scales[index], scale);
      return fitsPrecision(unscaled, precision) ? unscaled : null;
    });
  };
}

export function bytesDecoder(node: TypeNode, stripe: StripeStreams): ColumnDecoder {
  const dictionarySize = stripe.dictionarySize(node);
  if (dictionarySize !== undefined) return dictionaryDecoder(node, stripe, dictionarySize);
  const lengths = stripe.integers(node, StreamKind.length, 'unsigned');
  const input = stripe.input(node, StreamKind.data);
  return (rows) => {
    const { length, nulls } = rows;
    const offsets = readOffsets(lengths, rows);
    return { layout: 'bytes', length, nulls, bytes: input.bytes(offsets[length]), offsets, codes: null };
  };
}

function dictionaryDecoder(node: TypeNode, stripe: StripeStreams, size: number): ColumnDecoder {
  expectData(size <= MAX_VALUES, 'its dictionary has an impossible size');
  const lengths = stripe.integers(node, StreamKind.length, 'unsigned');
  // Null rows have the code 0, so even an empty dictionary gets an entry.
  const offsets = size === 0 ? new Int32Array(2) : readOffsets(lengths, allPresent(size));
  const bytes = stripe.input(node, StreamKind.dictionaryData).bytes(offsets[size]);
  const runs = stripe.integers(node, StreamKind.data, 'unsigned');
  return (rows) => {
    const codes = runs.read(rows.presentCount, rows.length).low;
    for (let index = 0; index < rows.presentCount; index++) {
      expectData(codes[index] >>> 0 < size, 'a value is not in its dictionary');
    }
    return { layout: 'bytes', length: rows.length, nulls: rows.nulls, bytes, offsets, codes: spread(codes, rows) };
  };
}
