import { ByteWriter } from '../../../types/byte-writer.ts';
import { check, readSketch, type SketchReader } from '../sketch-bytes.ts';
import { LIST_SLOTS, MAX_RANK, rankOf } from './coupons.ts';
import {
  addCoupons,
  type CouponSketch,
  emptyHll,
  type HllSketch,
  MAX_LG_K,
  MIN_LG_K,
  type RegisterSketch,
  registerSketch,
} from './sketch.ts';

// DataSketches' binary form. We read all of its layouts, and write the one that Spark does: updatable, a byte a register.

const VERSION = 1;
const FAMILY = 7;
const Flag = { empty: 4, compact: 8, outOfOrder: 16 };
const Mode = { list: 0, table: 1, registers: 2 };
const Width = { fourBits: 0, sixBits: 1, eightBits: 2 };
/** The length of the preamble in each mode, in 32-bit words. */
const PREAMBLE_WORDS = [2, 3, 10];
/** A four-bit register with this value has its rank in a list of exceptions. */
const EXCEPTION = 15;
/** The inverse sum is stored in two parts, for the ranks below this and for the rest. */
const HIGH_RANK = 32;

interface Header {
  readonly lgK: number;
  readonly lgSlots: number;
  readonly flags: number;
  /** The length of a list, or the rank from which four-bit registers count. */
  readonly countOrBase: number;
  readonly mode: number;
  readonly width: number;
}

export function readHll(bytes: Uint8Array): HllSketch {
  return readSketch(bytes, 'HLL_INVALID_INPUT_SKETCH_BUFFER', (reader) => {
    const [preambleWords, version, family, lgK, lgSlots, flags, countOrBase, kinds] = reader.bytes(8);
    const header = { lgK, lgSlots, flags, countOrBase, mode: kinds & 3, width: (kinds >> 2) & 3 };
    check(version === VERSION && family === FAMILY && lgK >= MIN_LG_K && lgK <= MAX_LG_K);
    check(preambleWords === PREAMBLE_WORDS[header.mode] && header.width <= Width.eightBits);
    return header.mode === Mode.registers ? readRegisters(reader, header) : readCoupons(reader, header);
  });
}

export function writeHll(sketch: HllSketch): Uint8Array {
  return sketch.mode === 'coupons' ? writeCoupons(sketch) : writeRegisters(sketch);
}

function readCoupons(reader: SketchReader, { lgK, lgSlots, flags, countOrBase, mode }: Header): HllSketch {
  const count = mode === Mode.list ? countOrBase : reader.int32();
  const isCompact = mode === Mode.list || (flags & Flag.compact) !== 0;
  const stored = reader.list(isCompact ? count : 2 ** lgSlots, () => reader.int32());
  const sketch = addCoupons(emptyHll(lgK), stored);
  check(sketch.mode === 'coupons' && sketch.count === count);
  // Keeps the stored order, on which the running estimate of a later merge depends.
  return sketch.mode === 'coupons' && !isCompact && sketch.slots.length === stored.length
    ? { ...sketch, slots: Int32Array.from(stored) }
    : sketch;
}

function readRegisters(reader: SketchReader, header: Header): HllSketch {
  const runningEstimate = reader.double();
  // The sums and the count that follow can be worked out from the registers.
  reader.skip(20);
  const exceptionCount = reader.int32();
  const size = 2 ** header.lgK;
  let registers: Uint8Array;
  if (header.width === Width.fourBits) registers = readFourBitRegisters(reader, header, exceptionCount);
  else if (header.width === Width.sixBits) registers = unpack(reader.bytes((size * 3) / 4 + 1), 6, size);
  else registers = Uint8Array.from(reader.bytes(size));
  check(registers.every((rank) => rank <= MAX_RANK) && runningEstimate >= 0 && runningEstimate < 2 ** 63);
  return registerSketch(registers, header.flags & Flag.outOfOrder ? undefined : runningEstimate);
}

function readFourBitRegisters(reader: SketchReader, header: Header, exceptionCount: number): Uint8Array {
  const size = 2 ** header.lgK;
  const offsets = unpack(reader.bytes(size / 2), 4, size);
  const registers = offsets.map((offset) => header.countOrBase + offset);
  const slotCount = exceptionCount === 0 || header.flags & Flag.compact ? exceptionCount : 2 ** header.lgSlots;
  for (const coupon of reader.list(slotCount, () => reader.int32())) {
    const address = coupon & (size - 1);
    if (coupon !== 0 && offsets[address] === EXCEPTION) registers[address] = rankOf(coupon);
  }
  return registers;
}

function unpack(bytes: Uint8Array, width: number, count: number): Uint8Array {
  return Uint8Array.from({ length: count }, (_, index) => {
    const bit = index * width;
    const pair = bytes[bit >> 3] | ((bytes[(bit >> 3) + 1] ?? 0) << 8);
    return (pair >> (bit & 7)) & (2 ** width - 1);
  });
}

function writeHeader({ lgK, lgSlots, flags, countOrBase, mode }: Omit<Header, 'width'>): ByteWriter {
  const kinds = mode | (Width.eightBits << 2);
  return new ByteWriter().byteList([PREAMBLE_WORDS[mode], VERSION, FAMILY, lgK, lgSlots, flags, countOrBase, kinds]);
}

function writeCoupons({ lgK, slots, count }: CouponSketch): Uint8Array {
  const header = { lgK, lgSlots: Math.log2(slots.length), flags: count === 0 ? Flag.empty : 0 };
  const writer =
    slots.length === LIST_SLOTS
      ? writeHeader({ ...header, countOrBase: count, mode: Mode.list })
      : writeHeader({ ...header, countOrBase: 0, mode: Mode.table }).int32(count);
  for (const coupon of slots) writer.int32(coupon);
  return writer.copy();
}

function writeRegisters({ lgK, registers, runningEstimate }: RegisterSketch): Uint8Array {
  const isMerged = runningEstimate === undefined;
  const base = isMerged ? registers.reduce((least, rank) => Math.min(least, rank)) : 0;
  const sums = [0, 0];
  for (const rank of registers) sums[rank < HIGH_RANK ? 0 : 1] += 2 ** -rank;
  return writeHeader({
    lgK,
    lgSlots: 0,
    flags: isMerged ? Flag.outOfOrder : 0,
    countOrBase: base,
    mode: Mode.registers,
  })
    .double(runningEstimate ?? 0)
    .double(sums[0])
    .double(sums[1])
    .int32(registers.filter((rank) => rank === base).length)
    .int32(0)
    .bytes(registers)
    .copy();
}
