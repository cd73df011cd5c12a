import type { Hash128 } from '../item-hash.ts';

// A coupon is what a sketch keeps of a hash: a rank in the top 6 bits, over a 26-bit address.

const ADDRESS_BITS = 26;
const ADDRESS_MASK = 2 ** ADDRESS_BITS - 1;
export const MAX_RANK = 63;

/** A small sketch lists its coupons; a larger one has a hash table of them. Zero marks a free slot. */
export const LIST_SLOTS = 8;

export function couponOf([first, second]: Hash128): number {
  const high = Number(second >> 32n);
  const zeros = high !== 0 ? Math.clz32(high) : 32 + Math.clz32(Number(second));
  return makeCoupon(Math.min(zeros + 1, MAX_RANK), Number(BigInt.asUintN(ADDRESS_BITS, first)));
}

export function makeCoupon(rank: number, address: number): number {
  return (rank << ADDRESS_BITS) | address;
}

export function rankOf(coupon: number): number {
  return coupon >>> ADDRESS_BITS;
}

/** Whether the coupon is new. There must be a free slot. */
export function insertCoupon(slots: Int32Array, coupon: number): boolean {
  const isList = slots.length === LIST_SLOTS;
  const mask = slots.length - 1;
  const stride = isList ? 1 : ((coupon & ADDRESS_MASK) >>> Math.log2(slots.length)) | 1;
  let slot = isList ? 0 : coupon & mask;
  while (slots[slot] !== 0 && slots[slot] !== coupon) slot = (slot + stride) & mask;
  const isNew = slots[slot] === 0;
  slots[slot] = coupon;
  return isNew;
}

/** The number of distinct items that is expected to give this many distinct coupons. */
export function itemsForCoupons(count: number): number {
  let items = count;
  for (let round = 0; round < 6; round++) items += count - expectedCoupons(items);
  return items;
}

function expectedCoupons(items: number): number {
  let coupons = 0;
  for (let rank = 1; rank <= MAX_RANK; rank++) {
    coupons -= 2 ** ADDRESS_BITS * Math.expm1(items * Math.log1p(-(2 ** -(ADDRESS_BITS + rank))));
  }
  return coupons;
}
