import { absExact, type Exact } from '../../types/exact.ts';
import { NUMERIC_GROUP, NUMERIC_NEGATIVE } from './binary-layout.ts';
import type { ByteSink } from './byte-sink.ts';
import type { CellKernel } from './cell-kernel.ts';

const GROUP_LIMIT = 10 ** NUMERIC_GROUP;

/** The groups of the numeric that is being written, from the lowest. There is room for 38 digits and their padding. */
const groups = new Int16Array(11);

export function writeNumeric(sink: ByteSink, unscaled: Exact, scale: number): void {
  let count = 0;
  const limit = BigInt(GROUP_LIMIT);
  for (let rest = BigInt(absExact(unscaled)) * BigInt(paddingOf(scale)); rest > 0n; rest /= limit) {
    groups[count++] = Number(rest % limit);
  }
  writeGroups(sink, count, scale, unscaled < 0);
}

export function numericKernel(scale: number): CellKernel {
  const padding = paddingOf(scale);
  return (sink, values, row) => {
    let rest = Math.abs(values[row]) * padding;
    if (!Number.isSafeInteger(rest)) return false;
    let count = 0;
    while (rest > 0) {
      const higher = Math.floor(rest / GROUP_LIMIT);
      groups[count++] = rest - higher * GROUP_LIMIT;
      rest = higher;
    }
    writeGroups(sink, count, scale, values[row] < 0);
    return true;
  };
}

function fractionGroupsOf(scale: number): number {
  return Math.ceil(scale / NUMERIC_GROUP);
}

/** The factor that fills the fraction's last group with zeros. */
function paddingOf(scale: number): number {
  return 10 ** (fractionGroupsOf(scale) * NUMERIC_GROUP - scale);
}

function writeGroups(sink: ByteSink, count: number, scale: number, isNegative: boolean): void {
  let lowest = 0;
  while (lowest < count && groups[lowest] === 0) lowest++;
  const weight = count === 0 ? 0 : count - fractionGroupsOf(scale) - 1;
  sink.int16(count - lowest);
  sink.int16(weight);
  sink.int16(isNegative ? NUMERIC_NEGATIVE : 0);
  sink.int16(scale);
  for (let index = count - 1; index >= lowest; index--) sink.int16(groups[index]);
}
