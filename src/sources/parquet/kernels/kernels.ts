import snappy from '../../codecs/snappy.wat';
import byteArrays from './byte-arrays.wat';
import fixedWidth from './fixed-width.wat';
import picking from './picking.wat';
import runs from './runs.wat';

/** A position in a workspace's memory. */
export type Address = number;

type Flag = 0 | 1;

/** The `.wat` files say what each does. */
export interface Kernels {
  inflateSnappy(input: Address, inputEnd: Address, output: Address, outputEnd: Address): Flag;

  decodeRuns(input: Address, inputEnd: Address, width: number, output: Address, count: number): Flag;
  allBelow(words: Address, count: number, limit: number): Flag;
  markNulls(levels: Address, count: number, presentLevel: number, nulls: Address): number;

  copyBytes(from: Address, size: number, to: Address): void;
  clearBytes(from: Address, size: number): void;
  int32ToDouble(input: Address, count: number, output: Address): void;
  uint32ToDouble(input: Address, count: number, output: Address): void;
  floatToDouble(input: Address, count: number, output: Address): void;
  smallInt64ToDouble(input: Address, count: number, output: Address): Flag;
  millisToMicros(values: Address, count: number): Flag;
  nanosToMicros(values: Address, count: number): void;
  int96ToMicros(input: Address, count: number, output: Address): void;
  lookUp32(codes: Address, count: number, entries: Address, output: Address): void;
  lookUp64(codes: Address, count: number, entries: Address, output: Address): void;
  spread32(values: Address, present: number, nulls: Address, count: number): void;
  spread64(values: Address, present: number, nulls: Address, count: number): void;

  compactByteArrays(input: Address, inputEnd: Address, count: number, bytes: Address, offsets: Address): Address;
  expandedSize(codes: Address, count: number, entryOffsets: Address): number;
  expandCodes(
    codes: Address,
    count: number,
    entryBytes: Address,
    entryOffsets: Address,
    bytes: Address,
    offsets: Address,
  ): void;
  spreadOffsets(offsets: Address, present: number, nulls: Address, count: number): void;

  decodeNullFlags(input: Address, inputEnd: Address, flags: Address, count: number): Flag;
  rankValues(flags: Address, count: number, ranks: Address): void;
  locateValues(
    ranks: Address,
    first: number,
    offsets: Address,
    count: number,
    nulls: Address,
    indexes: Address,
  ): number;
  siftSelected(
    ranks: Address,
    first: number,
    offsets: Address,
    count: number,
    codes: Address,
    verdicts: Address,
    kept: Address,
  ): number;
  lookUpVerdicts(codes: Address, count: number, verdicts: Address, output: Address): void;
  placesOfOnes(input: Address, count: number, kept: Address): number;
  rowsOfValues(ranks: Address, first: number, firstValue: number, places: Address, count: number): void;
  pickFixed(input: Address, width: number, indexes: Address, count: number, output: Address): void;
  pickWords(input: Address, indexes: Address, count: number, output: Address): void;
  findByteArrays(input: Address, inputEnd: Address, count: number, starts: Address): Flag;
  pickByteArrays(starts: Address, indexes: Address, count: number, output: Address): Address;
}

let modules: WebAssembly.Module[] | undefined;

export function instantiateKernels(memory: WebAssembly.Memory): Kernels {
  modules ??= [snappy, runs, fixedWidth, byteArrays, picking].map((binary) => new WebAssembly.Module(binary));
  const instances = modules.map((module) => new WebAssembly.Instance(module, { workspace: { memory } }));
  return Object.assign({}, ...instances.map((instance) => instance.exports));
}
