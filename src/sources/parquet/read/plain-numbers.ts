import { LIMBS_PER_VALUE } from '../../../columns/limbs.ts';
import { type Exact, toExact } from '../../../types/exact.ts';
import { expectData } from '../../read-errors.ts';
import type { Address } from '../kernels/kernels.ts';
import type { Span } from '../kernels/workspace.ts';
import { Physical, TimeUnit } from '../metadata/constants.ts';
import type { LeafNode } from '../metadata/schema-tree.ts';
import type { NumberBuffer } from './number-buffer.ts';
import { plainWidth, SHORT_VALUES } from './to-plain.ts';

/** Appends PLAIN values to `target`, with times in microseconds, and returns where the next starts. */
export function decodePlainNumbers(leaf: LeafNode, plain: Span, count: number, target: NumberBuffer): Address {
  const { workspace } = target;
  const { kernels } = workspace;
  const { start } = plain;
  const width = plainWidth(leaf);
  const output = target.extend(count);
  switch (leaf.physical) {
    case Physical.boolean:
    case Physical.double:
      workspace.copy(start, count * width, output);
      break;
    case Physical.int32:
      if (target.width === 4) workspace.copy(start, count * width, output);
      else (leaf.unsigned ? kernels.uint32ToDouble : kernels.int32ToDouble)(start, count, output);
      if (leaf.unit === TimeUnit.millis) target.update(count, (millis) => Number(millis) * 1000);
      break;
    case Physical.float:
      kernels.floatToDouble(start, count, output);
      break;
    case Physical.int96:
    case Physical.int64:
      decodeInt64(inMicros(leaf, start, count, target), count, leaf.unsigned === true, output, target);
      break;
    default:
      if (leaf.type.kind === 'decimal') return decodeDecimals(plain, count, width, target);
      decodeHalfFloats(start, count, target);
  }
  return start + count * width;
}

/** Gives 64-bit integers. The page stays as it is, since a value may be read once to test it and again to keep it. */
function inMicros({ physical, unit }: LeafNode, start: Address, count: number, target: NumberBuffer): Address {
  if (physical === Physical.int64 && unit !== TimeUnit.nanos && unit !== TimeUnit.millis) return start;
  const { kernels } = target.workspace;
  const micros = target.spare.reserve(count * 8);
  if (physical === Physical.int96) {
    kernels.int96ToMicros(start, count, micros);
    return micros;
  }
  target.workspace.copy(start, count * 8, micros);
  if (unit === TimeUnit.nanos) kernels.nanosToMicros(micros, count);
  else expectData(kernels.millisToMicros(micros, count) === 1, 'a time is out of range');
  return micros;
}

function decodeInt64(start: Address, count: number, unsigned: boolean, output: Address, target: NumberBuffer): void {
  const { kernels, data } = target.workspace;
  if (!unsigned && kernels.smallInt64ToDouble(start, count, output) === 1) return;
  const values = target.tail(count);
  for (let index = 0, row = target.count - count; index < count; index++, row++) {
    const low = data.getUint32(start + index * 8, true);
    const high = data.getInt32(start + index * 8 + 4, true);
    const value = (unsigned ? high >>> 0 : high) * 2 ** 32 + low;
    if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) {
      values[index] = value;
      continue;
    }
    values[index] = Number.NaN;
    const limbs = target.limbs ?? target.widen();
    const at = row * LIMBS_PER_VALUE;
    limbs[at] = low;
    limbs[at + 1] = high;
    limbs[at + 2] = unsigned ? 0 : high >> 31;
    limbs[at + 3] = limbs[at + 2];
  }
}

/** Big-endian two's complement, each of `width` bytes or, if that is 0, after its own length. */
function decodeDecimals(plain: Span, count: number, width: number, target: NumberBuffer): Address {
  const { data } = target.workspace;
  const values = target.tail(count);
  let at = plain.start;
  for (let index = 0, row = target.count - count; index < count; index++, row++) {
    const start = width === 0 ? at + 4 : at;
    at = start + (width === 0 ? data.getUint32(at, true) : width);
    expectData(at <= plain.end, SHORT_VALUES);
    const value = approximateInteger(data, start, at);
    if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) values[index] = value;
    else values[index] = target.narrowed(row, wideInteger(data, start, at, value));
  }
  return at;
}

/** Exact for a safe integer. */
function approximateInteger(data: DataView, start: number, end: number): number {
  if (start === end) return 0;
  let value = data.getInt8(start);
  let at = start + 1;
  for (; at + 4 <= end; at += 4) value = value * 2 ** 32 + data.getUint32(at);
  for (; at < end; at++) value = value * 256 + data.getUint8(at);
  return value;
}

function wideInteger(data: DataView, start: number, end: number, approximation: number): Exact {
  expectData(Math.abs(approximation) < 2 ** 127, 'a decimal is too large');
  let value = BigInt(data.getInt8(start));
  for (let at = start + 1; at < end; at++) value = (value << 8n) | BigInt(data.getUint8(at));
  return toExact(value);
}

function decodeHalfFloats(start: Address, count: number, target: NumberBuffer): void {
  const { data } = target.workspace;
  const values = target.tail(count);
  for (let index = 0; index < count; index++) {
    const bits = data.getUint16(start + index * 2, true);
    const exponent = (bits >> 10) & 0x1f;
    const fraction = bits & 0x3ff;
    const finite = exponent === 0 ? fraction * 2 ** -24 : (fraction + 1024) * 2 ** (exponent - 25);
    const special = fraction === 0 ? Number.POSITIVE_INFINITY : Number.NaN;
    values[index] = (bits >> 15 === 0 ? 1 : -1) * (exponent === 0x1f ? special : finite);
  }
}
