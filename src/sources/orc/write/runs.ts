import { ByteWriter } from '../../../types/byte-writer.ts';
import { type Exact, zigzag } from '../../../types/exact.ts';
import { MIN_REPEAT } from '../metadata/constants.ts';

// Bytes and version 1 of integers share one scheme, which every reader knows: a header byte, then a run or literals.

const MAX_REPEAT = 127 + MIN_REPEAT;
const MAX_LITERALS = 128;

interface RunFormat<T> {
  /** The step between two neighbours, if a run can have it. */
  stepOf(previous: T, next: T): number | undefined;
  writeRun(output: ByteWriter, first: T, step: number): void;
  writeLiteral(output: ByteWriter, value: T): void;
}

export function encodeBytes(values: readonly number[]): Uint8Array {
  return encodeRuns(values, {
    stepOf: (previous, next) => (previous === next ? 0 : undefined),
    writeRun: (output, first) => output.byte(first),
    writeLiteral: (output, value) => output.byte(value),
  });
}

export function encodeBits(flags: readonly boolean[]): Uint8Array {
  const bytes = new Array<number>(Math.ceil(flags.length / 8)).fill(0);
  for (let index = 0; index < flags.length; index++) if (flags[index]) bytes[index >> 3] |= 0x80 >> (index & 7);
  return encodeBytes(bytes);
}

export function encodeIntegers(values: readonly Exact[], signs: 'signed' | 'unsigned'): Uint8Array {
  const writeLiteral = (output: ByteWriter, value: Exact): void =>
    output.varint(signs === 'signed' ? zigzag(value) : value);
  return encodeRuns(values, {
    stepOf: smallStep,
    writeRun: (output, first, step) => writeLiteral(output.byte(step), first),
    writeLiteral,
  });
}

function smallStep(previous: Exact, next: Exact): number | undefined {
  if (previous === next) return 0;
  if (typeof previous !== 'number' || typeof next !== 'number') return undefined;
  return Math.abs(next - previous) < 128 ? next - previous : undefined;
}

function encodeRuns<T>(values: readonly T[], format: RunFormat<T>): Uint8Array {
  const output = new ByteWriter();
  let literalStart = 0;
  const writeLiterals = (end: number): void => {
    while (literalStart < end) {
      const groupEnd = Math.min(end, literalStart + MAX_LITERALS);
      output.byte(literalStart - groupEnd);
      while (literalStart < groupEnd) format.writeLiteral(output, values[literalStart++]);
    }
  };
  for (let start = 0; start + MIN_REPEAT <= values.length; start = Math.max(start + 1, literalStart)) {
    const step = format.stepOf(values[start], values[start + 1]);
    if (step === undefined) continue;
    const limit = Math.min(values.length, start + MAX_REPEAT);
    let end = start + 2;
    while (end < limit && format.stepOf(values[end - 1], values[end]) === step) end++;
    if (end - start < MIN_REPEAT) continue;
    writeLiterals(start);
    format.writeRun(output.byte(end - start - MIN_REPEAT), values[start], step);
    literalStart = end;
  }
  writeLiterals(values.length);
  return output.view();
}
