import { expectData } from '../../read-errors.ts';
import { MIN_REPEAT } from '../metadata/constants.ts';
import { Longs } from './longs.ts';
import type { StreamInput } from './stream-input.ts';

const MAX_RUN = 512;
const MAX_PATCHES = 31;
/** The numbers of bits that version 2 has codes for. */
const WIDTHS = [...Array.from({ length: 24 }, (_, index) => index + 1), 26, 28, 30, 32, 40, 48, 56, 64];
const RunKind = { shortRepeat: 0, direct: 1, patchedBase: 2, delta: 3 } as const;

/** Decodes a stream of integers a run at a time. */
export abstract class IntegerRuns {
  protected readonly input: StreamInput;
  protected readonly run = new Longs(MAX_RUN);
  private readonly isSigned: boolean;
  private runLength = 0;
  private position = 0;

  constructor(input: StreamInput, isSigned: boolean) {
    this.input = input;
    this.isSigned = isSigned;
  }

  /** The next `count` values, at the start of new arrays. */
  read(count: number, capacity = count): Longs {
    const values = new Longs(capacity);
    const { low, high } = this.run;
    for (let filled = 0; filled < count; ) {
      if (this.position === this.runLength) {
        this.runLength = this.readRun();
        this.position = 0;
      }
      const end = Math.min(this.runLength, this.position + count - filled);
      for (let at = this.position; at < end; at++, filled++) {
        values.low[filled] = low[at];
        values.high[filled] = high[at];
      }
      this.position = end;
    }
    return values;
  }

  /** Fills `run` and returns its length. */
  protected abstract readRun(): number;

  protected restoreSigns(count: number): void {
    if (this.isSigned) this.run.unzigzag(0, count);
  }

  /** Fills the run from its first value on, in equal steps. */
  protected fillSteps(length: number, stepLow: number, stepHigh: number): void {
    for (let index = 1; index < length; index++) this.run.setSum(index, index - 1, stepLow, stepHigh);
  }

  protected readVarints(count: number): void {
    for (let index = 0; index < count; index++) this.run.readVarint(this.input, index);
    this.restoreSigns(count);
  }
}

export class IntegerRunsV1 extends IntegerRuns {
  protected readRun(): number {
    const header = this.signedByte();
    if (header < 0) {
      this.readVarints(-header);
      return -header;
    }
    const step = this.signedByte();
    this.readVarints(1);
    this.fillSteps(header + MIN_REPEAT, step, step >> 31);
    return header + MIN_REPEAT;
  }

  private signedByte(): number {
    return (this.input.byte() << 24) >> 24;
  }
}

export class IntegerRunsV2 extends IntegerRuns {
  private readonly patches = new Longs(MAX_PATCHES);

  protected readRun(): number {
    const header = this.input.byte();
    const kind = header >> 6;
    if (kind === RunKind.shortRepeat) return this.readShortRepeat(header);
    const widthCode = (header >> 1) & 0x1f;
    const length = (((header & 1) << 8) | this.input.byte()) + 1;
    if (kind === RunKind.delta) this.readDeltas(length, widthCode);
    else if (kind === RunKind.patchedBase) this.readPatched(length, WIDTHS[widthCode]);
    else {
      this.run.readPacked(this.input, 0, length, WIDTHS[widthCode]);
      this.restoreSigns(length);
    }
    return length;
  }

  private readShortRepeat(header: number): number {
    const length = (header & 7) + MIN_REPEAT;
    this.run.readPacked(this.input, 0, 1, ((header >> 3) + 1) * 8);
    this.restoreSigns(1);
    this.fillSteps(length, 0, 0);
    return length;
  }

  /** A first value and a first step, then the sizes of the other steps, unless all are equal. */
  private readDeltas(length: number, widthCode: number): void {
    const { run, input } = this;
    this.readVarints(1);
    run.readVarint(input, 1);
    run.unzigzag(1, 2);
    if (widthCode === 0) {
      this.fillSteps(length, run.low[1], run.high[1]);
      return;
    }
    run.readPacked(input, 2, length, WIDTHS[widthCode]);
    if (run.high[1] < 0) for (let index = 2; index < length; index++) run.negate(index);
    for (let index = 1; index < length; index++) run.setSum(index, index - 1, run.low[index], run.high[index]);
  }

  /** Distances from a base, then the high bits of the few that did not fit `width`. */
  private readPatched(length: number, width: number): void {
    const { run, input } = this;
    const sizes = input.byte();
    const counts = input.byte();
    const baseBits = ((sizes >> 5) + 1) * 8;
    run.readPacked(input, 0, 1, baseBits);
    // The base has a sign bit and a magnitude.
    const magnitude = BigInt.asUintN(baseBits - 1, run.bigint(0));
    run.set(0, magnitude === run.bigint(0) ? magnitude : -magnitude);
    const [baseLow, baseHigh] = [run.low[0], run.high[0]];
    run.readPacked(input, 0, length, width);
    this.applyPatches(counts & 0x1f, (counts >> 5) + 1, WIDTHS[sizes & 0x1f], length, width);
    for (let index = 0; index < length; index++) run.setSum(index, index, baseLow, baseHigh);
  }

  private applyPatches(count: number, gapWidth: number, patchWidth: number, length: number, width: number): void {
    const entryWidth = WIDTHS.find((candidate) => candidate >= gapWidth + patchWidth);
    expectData(entryWidth !== undefined, 'a patch is too wide');
    this.patches.readPacked(this.input, 0, count, entryWidth);
    let position = 0;
    for (let index = 0; index < count; index++) {
      const entry = BigInt.asUintN(64, this.patches.bigint(index));
      position += Number(entry >> BigInt(patchWidth));
      expectData(position < length, 'a patch lies outside its run');
      this.run.set(position, this.run.bigint(position) | (BigInt.asUintN(patchWidth, entry) << BigInt(width)));
    }
  }
}
