export const LIMBS_PER_VALUE = 4;

export function readLimbs(limbs: Int32Array, row: number): bigint {
  const at = row * LIMBS_PER_VALUE;
  let value = BigInt(limbs[at + 3]);
  for (let index = 2; index >= 0; index--) value = (value << 32n) | BigInt(limbs[at + index] >>> 0);
  return value;
}

export function writeLimbs(limbs: Int32Array, row: number, value: bigint): void {
  let rest = value;
  for (let index = 0; index < LIMBS_PER_VALUE; index++) {
    limbs[row * LIMBS_PER_VALUE + index] = Number(BigInt.asIntN(32, rest));
    rest >>= 32n;
  }
}
