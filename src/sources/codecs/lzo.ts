import { expectData } from '../read-errors.ts';
import { ByteCursor } from './byte-cursor.ts';
import { checkInflatedSize } from './limit.ts';

/** A first byte above this is the length of the opening literals, plus this. */
const OPENING_BIAS = 17;
const LONG_LITERALS = 4;
const FAR = 16_384;

/** LZO1X, as one or more blocks that each have an end mark. */
export function inflateLzo(source: Uint8Array, limit: number): Uint8Array {
  const decoder = new LzoDecoder(source, limit);
  while (decoder.input.position < source.length) decoder.block();
  return decoder.target.slice(0, decoder.written);
}

class LzoDecoder {
  readonly input: ByteCursor;
  readonly target: Uint8Array;
  written = 0;
  /** The meaning of an instruction below 16 depends on how many literals came just before it. */
  private lastLiterals = 0;

  constructor(source: Uint8Array, limit: number) {
    this.input = new ByteCursor(source, 0, source.length);
    this.target = new Uint8Array(limit);
  }

  block(): void {
    const { input } = this;
    this.literals(input.bytes[input.position] > OPENING_BIAS ? input.byte() - OPENING_BIAS : 0);
    for (;;) {
      const code = input.byte();
      if (code >= 64) this.match((code >> 5) + 1, (input.byte() << 3) + ((code >> 2) & 7) + 1, code);
      else if (code < 16) this.shortInstruction(code);
      else {
        const isNear = code >= 32;
        const length = this.length(code, isNear ? 31 : 7) + 2;
        const word = input.byte() | (input.byte() << 8);
        const distance = (word >> 2) + (isNear ? 1 : FAR + ((code & 8) << 11));
        if (!isNear && distance === FAR) return;
        this.match(length, distance, word);
      }
    }
  }

  private shortInstruction(code: number): void {
    if (this.lastLiterals === 0) {
      this.literals(this.length(code, 15) + 3);
      return;
    }
    const distance = (this.input.byte() << 2) + (code >> 2) + 1;
    if (this.lastLiterals < LONG_LITERALS) this.match(2, distance, code);
    else this.match(3, distance + 2048, code);
  }

  /** A length field of 0 goes on in the next bytes, where each 0 adds 255. */
  private length(code: number, mask: number): number {
    if ((code & mask) !== 0) return code & mask;
    for (let length = mask; ; length += 255) {
      const byte = this.input.byte();
      if (byte !== 0) return length + byte;
    }
  }

  /** The two lowest of `bits` count the literals that follow the match. */
  private match(length: number, distance: number, bits: number): void {
    const { target, written } = this;
    expectData(distance <= written, 'its LZO data is not valid');
    checkInflatedSize(written + length, target.length);
    for (let at = written; at < written + length; at++) target[at] = target[at - distance];
    this.written += length;
    this.literals(bits & 3);
  }

  private literals(count: number): void {
    const start = this.input.skip(count);
    checkInflatedSize(this.written + count, this.target.length);
    for (let at = start; at < start + count; at++) this.target[this.written++] = this.input.bytes[at];
    this.lastLiterals = count;
  }
}
