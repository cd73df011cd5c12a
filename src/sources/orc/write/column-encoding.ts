import { ByteWriter } from '../../../types/byte-writer.ts';
import { type DecimalType, STRING } from '../../../types/data-type.ts';
import { secondsOfMicros } from '../../../types/datetime/micros.ts';
import { MICROS_PER_SECOND } from '../../../types/datetime/units.ts';
import { type Exact, floorModExact, zigzag } from '../../../types/exact.ts';
import { comparator } from '../../../types/ordering.ts';
import type { Row, Value } from '../../../types/value.ts';
import { EPOCH_SECONDS, NANOS_PER_MILLI, StreamKind } from '../metadata/constants.ts';
import type { TypeNode } from '../metadata/type-tree.ts';
import { encodeBits, encodeBytes, encodeIntegers } from './runs.ts';
import { type Summary, summarize } from './statistics.ts';

const NANOS_PER_MICRO = 1000;
const NANOS_PER_SECOND = 1e9;
/** Strings get a dictionary when at most this share of them are distinct. */
const DICTIONARY_SHARE = 0.5;

interface EncodedValues {
  /** By kind. */
  readonly streams: Readonly<Record<number, Uint8Array>>;
  readonly dictionarySize?: number;
}

export interface EncodedColumn extends EncodedValues {
  readonly summary: Summary;
}

/** One stripe of a column and of those nested in it, in the order of their ids. */
export function encodeColumn(node: TypeNode, values: readonly Value[]): EncodedColumn[] {
  const present = values.filter((value) => value !== null);
  const hasNull = present.length < values.length;
  const { streams, dictionarySize } = encodeValues(node, present);
  const flags: EncodedValues['streams'] = hasNull
    ? { [StreamKind.present]: encodeBits(values.map((value) => value !== null)) }
    : {};
  const own = { streams: { ...flags, ...streams }, dictionarySize, summary: summarize(node, present, hasNull) };
  const items = node.kind === 'list' || node.kind === 'map' ? elementsOf(present as readonly Row[]) : present;
  const nested = node.children.flatMap((child, index) =>
    encodeColumn(child, node.kind === 'list' ? items : items.map((item) => (item as Row)[index])),
  );
  return [own, ...nested];
}

function elementsOf(lists: readonly Row[]): Value[] {
  const elements: Value[] = [];
  for (const list of lists) for (const element of list) elements.push(element);
  return elements;
}

function encodeValues({ kind, type }: TypeNode, values: readonly Value[]): EncodedValues {
  switch (kind) {
    case 'struct':
      return { streams: {} };
    case 'list':
    case 'map':
      return { streams: { [StreamKind.length]: encodeLengths(values as readonly Row[]) } };
    case 'boolean':
      return dataOnly(encodeBits(values as readonly boolean[]));
    case 'byte':
      return dataOnly(encodeBytes(values as readonly number[]));
    case 'float':
    case 'double':
      return dataOnly(joined(values as readonly number[], (output, value) => output[kind](value)));
    case 'binary': {
      const data = joined(values as readonly Uint8Array[], (output, value) => output.bytes(value));
      return { streams: { [StreamKind.data]: data, [StreamKind.length]: encodeLengths(values as Uint8Array[]) } };
    }
    case 'string':
      return encodeStrings(values as readonly string[]);
    case 'decimal': {
      const data = joined(values as readonly Exact[], (output, value) => output.varint(zigzag(value)));
      const scales = new Array<number>(values.length).fill((type as DecimalType).scale);
      return { streams: { [StreamKind.data]: data, [StreamKind.secondary]: encodeIntegers(scales, 'signed') } };
    }
    case 'instant':
      return encodeTimestamps(values as readonly Exact[]);
    default:
      return dataOnly(encodeIntegers(values as readonly Exact[], 'signed'));
  }
}

function dataOnly(data: Uint8Array): EncodedValues {
  return { streams: { [StreamKind.data]: data } };
}

function joined<T>(values: readonly T[], write: (output: ByteWriter, value: T) => void): Uint8Array {
  const output = new ByteWriter();
  for (const value of values) write(output, value);
  return output.view();
}

function encodeLengths(values: readonly { readonly length: number }[]): Uint8Array {
  const lengths = values.map(({ length }) => length);
  return encodeIntegers(lengths, 'unsigned');
}

function encodeStrings(values: readonly string[]): EncodedValues {
  const distinct = new Set(values);
  if (values.length === 0 || distinct.size > values.length * DICTIONARY_SHARE) {
    return { streams: textStreams(values, StreamKind.data) };
  }
  const entries = [...distinct].sort(comparator(STRING));
  const codeOf = new Map(entries.map((entry, code) => [entry, code]));
  const codes = values.map((value) => codeOf.get(value) as number);
  const streams = {
    [StreamKind.data]: encodeIntegers(codes, 'unsigned'),
    ...textStreams(entries, StreamKind.dictionaryData),
  };
  return { streams, dictionarySize: entries.length };
}

function textStreams(texts: readonly string[], kind: number): EncodedValues['streams'] {
  const output = new ByteWriter();
  const lengths = texts.map((text) => {
    const start = output.length;
    output.text(text);
    return output.length - start;
  });
  return { [kind]: output.view(), [StreamKind.length]: encodeIntegers(lengths, 'unsigned') };
}

function encodeTimestamps(values: readonly Exact[]): EncodedValues {
  const storedSeconds: number[] = [];
  const storedNanos: Exact[] = [];
  for (const micros of values) {
    const seconds = secondsOfMicros(micros);
    const nanos = Number(floorModExact(micros, MICROS_PER_SECOND)) * NANOS_PER_MICRO;
    const isShifted = seconds < 0 && nanos >= NANOS_PER_MILLI;
    storedSeconds.push(seconds + Number(isShifted) - EPOCH_SECONDS);
    // The shift would move the last second of 1969 into 1970, so there the nanoseconds count backwards, as Arrow's do.
    const isBackwards = isShifted && seconds === -1;
    storedNanos.push(isBackwards ? BigInt.asUintN(64, BigInt(nanos - NANOS_PER_SECOND) << 3n) : withoutZeros(nanos));
  }
  const data = encodeIntegers(storedSeconds, 'signed');
  return { streams: { [StreamKind.data]: data, [StreamKind.secondary]: encodeIntegers(storedNanos, 'unsigned') } };
}

/** The three low bits say how many zeros were dropped, less one. Whole microseconds have at least three. */
function withoutZeros(nanos: number): number {
  if (nanos === 0) return 0;
  let zeros = 3;
  while (nanos % 10 ** (zeros + 1) === 0) zeros++;
  return (nanos / 10 ** zeros) * 8 + zeros - 1;
}
