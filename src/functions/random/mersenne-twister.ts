import type { Exact } from '../../types/exact.ts';
import { highWord, lowWord } from '../../types/integral-range.ts';

const WORDS = 624;
const MIDDLE = 397;

/** MT19937, seeded with the two halves of a BIGINT: the generator behind Spark's `uuid` and `shuffle`. */
export class MersenneTwister {
  private readonly state = new Int32Array(WORDS);
  private position = 0;

  constructor(seed: Exact) {
    const { state } = this;
    const spread = (index: number, factor: number): number =>
      Math.imul(state[index - 1] ^ (state[index - 1] >>> 30), factor);
    state[0] = 19650218;
    for (let index = 1; index < WORDS; index++) state[index] = spread(index, 1812433253) + index;

    const key = [highWord(seed), lowWord(seed)];
    for (let step = 0; step < 2 * WORDS - 1; step++) {
      const index = 1 + (step % (WORDS - 1));
      if (step < WORDS) state[index] = (state[index] ^ spread(index, 1664525)) + key[step % 2] + (step % 2);
      else state[index] = (state[index] ^ spread(index, 1566083941)) - index;
      if (index === WORDS - 1) state[0] = state[index];
    }
    state[0] = 0x80000000;
  }

  /** Any 32-bit value, unsigned. */
  nextWord(): number {
    const { state, position } = this;
    this.position = (position + 1) % WORDS;
    const joined = (state[position] & 0x80000000) | (state[this.position] & 0x7fffffff);
    state[position] = state[(position + MIDDLE) % WORDS] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0);
    let word = state[position];
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return (word ^ (word >>> 18)) >>> 0;
  }

  /** A whole number from 0 up to, but not including, `bound`. */
  nextBelow(bound: number): number {
    const range = 2 ** 31;
    const draw = (): number => this.nextWord() >>> 1;
    if (range % bound === 0) return Math.floor(draw() / (range / bound));
    // A draw from the last, incomplete run of `bound` numbers would favour the small results.
    let drawn = draw();
    while (drawn - (drawn % bound) + bound > range) drawn = draw();
    return drawn % bound;
  }
}
