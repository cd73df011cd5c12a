import { insertCoupon, itemsForCoupons, LIST_SLOTS, rankOf } from './coupons.ts';

// DataSketches' HyperLogLog. Each function may change the sketch that it is given, and returns the one to keep.

export type HllSketch = CouponSketch | RegisterSketch;

export interface CouponSketch {
  readonly mode: 'coupons';
  /** The logarithm of the number of registers. */
  readonly lgK: number;
  readonly slots: Int32Array;
  count: number;
}

export interface RegisterSketch {
  readonly mode: 'registers';
  readonly lgK: number;
  /** The highest rank seen at each address. */
  readonly registers: Uint8Array;
  /** The sum of 2 ** -rank over the registers. */
  inverseSum: number;
  /** A better estimate, kept up as items arrive (historic inverse probability). Merging registers loses it. */
  runningEstimate: number | undefined;
}

export const MIN_LG_K = 4;
export const MAX_LG_K = 21;
const FIRST_TABLE_SLOTS = 32;

export function emptyHll(lgK: number, slotCount = LIST_SLOTS): CouponSketch {
  return { mode: 'coupons', lgK, slots: new Int32Array(slotCount), count: 0 };
}

export function registerSketch(registers: Uint8Array, runningEstimate: number | undefined): RegisterSketch {
  const inverseSum = registers.reduce((sum, rank) => sum + 2 ** -rank, 0);
  return { mode: 'registers', lgK: Math.log2(registers.length), registers, inverseSum, runningEstimate };
}

export function addCoupon(sketch: HllSketch, coupon: number): HllSketch {
  if (sketch.mode === 'registers') return raiseRegister(sketch, coupon);
  if (insertCoupon(sketch.slots, coupon)) sketch.count++;
  const slotCount = sketch.slots.length;
  const isFull = slotCount === LIST_SLOTS ? sketch.count === slotCount : sketch.count > 0.75 * slotCount;
  if (!isFull) return sketch;
  const nextSlotCount = Math.max(2 * slotCount, FIRST_TABLE_SLOTS);
  if (nextSlotCount <= 2 ** (sketch.lgK - 3)) return addCoupons(emptyHll(sketch.lgK, nextSlotCount), sketch.slots);
  const promoted = registerSketch(new Uint8Array(2 ** sketch.lgK), undefined);
  addCoupons(promoted, sketch.slots);
  promoted.runningEstimate = itemsForCoupons(sketch.count);
  return promoted;
}

export function addCoupons(sketch: HllSketch, slots: Iterable<number>): HllSketch {
  let result = sketch;
  for (const coupon of slots) if (coupon !== 0) result = addCoupon(result, coupon);
  return result;
}

/** The result has no more registers than `target`. `source` is left as it is. */
export function mergeHll(target: HllSketch, source: HllSketch): HllSketch {
  if (source.mode === 'coupons') {
    const canCopy = target.mode === 'coupons' && target.count === 0 && target.lgK === source.lgK;
    return canCopy ? { ...source, slots: source.slots.slice() } : addCoupons(target, source.slots);
  }
  const registers = new Uint8Array(2 ** Math.min(target.lgK, source.lgK));
  foldInto(registers, source.registers);
  if (target.mode === 'coupons') return addCoupons(registerSketch(registers, source.runningEstimate), target.slots);
  foldInto(registers, target.registers);
  return registerSketch(registers, undefined);
}

function foldInto(target: Uint8Array, source: Uint8Array): void {
  const mask = target.length - 1;
  for (let address = 0; address < source.length; address++) {
    target[address & mask] = Math.max(target[address & mask], source[address]);
  }
}

function raiseRegister(sketch: RegisterSketch, coupon: number): RegisterSketch {
  const { registers } = sketch;
  const address = coupon & (registers.length - 1);
  const rank = rankOf(coupon);
  if (rank <= registers[address]) return sketch;
  if (sketch.runningEstimate !== undefined) sketch.runningEstimate += registers.length / sketch.inverseSum;
  sketch.inverseSum += 2 ** -rank - 2 ** -registers[address];
  registers[address] = rank;
  return sketch;
}
