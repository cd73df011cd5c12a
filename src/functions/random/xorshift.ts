import type { Exact } from '../../types/exact.ts';
import { MURMUR3 } from '../hashing/murmur3.ts';

const SEED_SALT = 0x3c074a61;

/** The 64-bit xorshift generator behind Spark's `rand`, `randn`, `randstr` and sampling. */
export class XorShiftRandom {
  private high: number;
  private low: number;
  private spareGaussian: number | undefined;

  constructor(seed: Exact) {
    const bytes = new Uint8Array(8);
    new DataView(bytes.buffer).setBigInt64(0, BigInt(seed));
    this.low = MURMUR3.ofBytes(bytes, SEED_SALT);
    this.high = MURMUR3.ofBytes(bytes, this.low);
  }

  /** Any 32-bit value, signed. */
  nextInt(): number {
    let { high, low } = this;
    high ^= (high << 21) | (low >>> 11);
    low ^= low << 21;
    low ^= high >>> 3;
    this.high = high ^ ((high << 4) | (low >>> 28));
    this.low = low ^ (low << 4);
    return this.low;
  }

  /** From 0 up to, but not including, 1. */
  nextDouble(): number {
    return ((this.nextInt() & 0x3ffffff) * 2 ** 27 + (this.nextInt() & 0x7ffffff)) / 2 ** 53;
  }

  /** Marsaglia's polar method, which yields two values at a time. */
  nextGaussian(): number {
    const spare = this.spareGaussian;
    this.spareGaussian = undefined;
    if (spare !== undefined) return spare;
    for (;;) {
      const x = 2 * this.nextDouble() - 1;
      const y = 2 * this.nextDouble() - 1;
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(square)) / square);
      this.spareGaussian = y * factor;
      return x * factor;
    }
  }
}
