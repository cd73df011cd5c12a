import type { Exact } from '../../../types/exact.ts';
import { DamagedData } from '../../read-errors.ts';
import type { StreamInput } from './stream-input.ts';

const WORD = 2 ** 32;

/** 64-bit integers as pairs of words, so that they wrap as the writer's did, and no bigint is made. */
export class Longs {
  readonly low: Int32Array;
  readonly high: Int32Array;

  constructor(length: number) {
    this.low = new Int32Array(length);
    this.high = new Int32Array(length);
  }

  /** Rounded where it is not a safe integer. */
  number(index: number): number {
    return this.high[index] * WORD + (this.low[index] >>> 0);
  }

  exact(index: number): Exact {
    const value = this.number(index);
    return Number.isSafeInteger(value) ? value : this.bigint(index);
  }

  bigint(index: number): bigint {
    return (BigInt(this.high[index]) << 32n) | BigInt(this.low[index] >>> 0);
  }

  set(index: number, value: bigint): void {
    this.low[index] = Number(BigInt.asIntN(32, value));
    this.high[index] = Number(BigInt.asIntN(32, value >> 32n));
  }

  /** Sets the value at `index` to that at `from` plus the number with these words. */
  setSum(index: number, from: number, low: number, high: number): void {
    const sum = (this.low[from] >>> 0) + (low >>> 0);
    this.high[index] = this.high[from] + high + (sum >= WORD ? 1 : 0);
    this.low[index] = sum;
  }

  negate(index: number): void {
    this.high[index] = ~this.high[index] + (this.low[index] === 0 ? 1 : 0);
    this.low[index] = -this.low[index];
  }

  unzigzag(start: number, end: number): void {
    const { low, high } = this;
    for (let index = start; index < end; index++) {
      const sign = -(low[index] & 1);
      low[index] = ((low[index] >>> 1) | (high[index] << 31)) ^ sign;
      high[index] = (high[index] >>> 1) ^ sign;
    }
  }

  readVarint(input: StreamInput, index: number): void {
    let low = 0;
    let high = 0;
    for (let shift = 0; shift < 64; shift += 7) {
      const byte = input.byte();
      const bits = byte & 0x7f;
      if (shift < 32) low |= bits << shift;
      if (shift >= 28) high |= shift === 28 ? bits >> 4 : bits << (shift - 32);
      if (byte >= 0x80) continue;
      this.low[index] = low;
      this.high[index] = high;
      return;
    }
    throw new DamagedData('a number is too long');
  }

  /** Reads values of `width` bits, highest bit first, up to the end of a byte. */
  readPacked(input: StreamInput, start: number, end: number, width: number): void {
    let byte = 0;
    let bitsLeft = 0;
    for (let index = start; index < end; index++) {
      let low = 0;
      let high = 0;
      for (let needed = width; needed > 0; ) {
        if (bitsLeft === 0) {
          byte = input.byte();
          bitsLeft = 8;
        }
        const taken = Math.min(needed, bitsLeft);
        bitsLeft -= taken;
        needed -= taken;
        high = (high << taken) | (low >>> (32 - taken));
        low = (low << taken) | ((byte >> bitsLeft) & ((1 << taken) - 1));
      }
      this.low[index] = low;
      this.high[index] = high;
    }
  }
}
