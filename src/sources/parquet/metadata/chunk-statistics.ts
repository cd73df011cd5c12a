import { copyOfBytes } from '../../../columns/column-reader.ts';
import type { ColumnStatistics } from '../../../plan/file-set.ts';
import { type DataType, isFloating, isIntegral } from '../../../types/data-type.ts';
import { floorDivideExact, multiplyExact, toExact } from '../../../types/exact.ts';
import { decodeUtf8 } from '../../../types/utf8.ts';
import type { Value } from '../../../types/value.ts';
import type { ValueRange, WantedValues } from '../../format.ts';
import { type Calendar, rebasing } from '../../spark-files/calendar.ts';
import { mayPassWithin } from '../../value-ranges.ts';
import { Physical, TimeUnit } from './constants.ts';
import type { LeafNode } from './schema-tree.ts';
import type { ThriftStruct } from './thrift-reader.ts';

/**
 * What a chunk's Statistics say, as values of `type`. `min` and `max` are bounds, and need not occur: writers shorten
 * long strings. They leave NaN out of account.
 */
export function chunkStatistics(stored: ThriftStruct | undefined, leaf: LeafNode, type: DataType): ColumnStatistics {
  if (stored === undefined) return {};
  const counts = { nullCount: stored.number(3), distinctCount: stored.number(4) };
  // The two older fields were ordered as signed numbers or signed bytes, whatever the column meant.
  const trustsOlder = leaf.physical < Physical.bytes && !leaf.unsigned;
  const min = stored.bytes(6) ?? (trustsOlder ? stored.bytes(2) : undefined);
  const max = stored.bytes(5) ?? (trustsOlder ? stored.bytes(1) : undefined);
  return min === undefined || max === undefined ? counts : { ...counts, ...boundsOf(min, max, leaf, type) };
}

/** The stored bounds of a chunk or a page, as values of `type`, where they can be known. */
export function boundsOf(min: Uint8Array, max: Uint8Array, leaf: LeafNode, type: DataType): ValueRange {
  if (!readsUnchanged(leaf, type)) return {};
  const bounds = { min: decodeBound(min, leaf), max: decodeBound(max, leaf) };
  return Number.isNaN(bounds.min) || Number.isNaN(bounds.max) ? {} : bounds;
}

/** False where the values are moved to another calendar as they are read. */
export function hasTrueBounds(leaf: LeafNode, calendar: Calendar): boolean {
  return rebasing(leaf.type.kind, false, calendar) === undefined;
}

export function boundsMayPass(wanted: WantedValues, { min, max }: ValueRange, type: DataType): boolean {
  // NaN is above every number, and statistics do not tell whether there is one.
  return mayPassWithin(wanted, { min, max: isFloating(type) ? undefined : max }, type);
}

function readsUnchanged({ type: stored }: LeafNode, type: DataType): boolean {
  if (stored.kind === 'decimal') return type.kind === 'decimal' && type.scale === stored.scale;
  if (type.kind === 'string' && type.collation !== undefined) return false;
  return (
    stored.kind === type.kind || (isIntegral(stored) && isIntegral(type)) || (isFloating(stored) && isFloating(type))
  );
}

function decodeBound(bytes: Uint8Array, leaf: LeafNode): Value | undefined {
  const data = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  switch (leaf.physical) {
    case Physical.boolean:
      return bytes.length === 1 ? bytes[0] !== 0 : undefined;
    case Physical.int32:
      if (bytes.length !== 4) return undefined;
      return inMicros(leaf.unsigned ? data.getUint32(0, true) : data.getInt32(0, true), leaf);
    case Physical.int64:
      if (bytes.length !== 8) return undefined;
      return inMicros(toExact(leaf.unsigned ? data.getBigUint64(0, true) : data.getBigInt64(0, true)), leaf);
    case Physical.float:
      return bytes.length === 4 ? data.getFloat32(0, true) : undefined;
    case Physical.double:
      return bytes.length === 8 ? data.getFloat64(0, true) : undefined;
    default:
      return decodeByteArray(bytes, leaf);
  }
}

function inMicros(value: number | bigint, { unit }: LeafNode): Value {
  if (unit === TimeUnit.millis) return multiplyExact(value, 1000);
  return unit === TimeUnit.nanos ? floorDivideExact(value, 1000) : value;
}

/** Nothing for decimals, which Arrow ordered wrongly before its version 4. */
function decodeByteArray(bytes: Uint8Array, { type }: LeafNode): Value | undefined {
  if (type.kind === 'binary') return copyOfBytes(bytes, 0, bytes.length);
  const text = type.kind === 'string' ? decodeUtf8(bytes) : undefined;
  return text?.isWellFormed() ? text : undefined;
}
