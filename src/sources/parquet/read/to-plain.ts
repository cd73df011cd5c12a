import { ByteCursor } from '../../codecs/byte-cursor.ts';
import { DamagedData, expectData } from '../../read-errors.ts';
import { Region, type Span, type Workspace } from '../kernels/workspace.ts';
import { Encoding, Physical } from '../metadata/constants.ts';
import type { LeafNode } from '../metadata/schema-tree.ts';
import { lengthPrefixed } from './data-page.ts';
import { decodeDeltas } from './delta.ts';

export const SHORT_VALUES = 'a page has too few values';

/** By physical type. A boolean is a word here, once its bits are unpacked. */
const PLAIN_WIDTHS = [4, 4, 8, 12, 4, 8, 0];

/** The bytes of one value in what `PlainRewriter` returns; 0 where each has its own length. */
export function plainWidth({ physical, byteLength }: LeafNode): number {
  if (physical !== Physical.fixedBytes) return PLAIN_WIDTHS[physical];
  expectData(byteLength > 0, 'a fixed-length column has no length');
  return byteLength;
}

/** Rewrites a page of any encoding without a dictionary as PLAIN, so that each type needs only one decoder. */
export class PlainRewriter {
  private readonly leaf: LeafNode;
  private readonly workspace: Workspace;
  private readonly output: Region;
  private readonly lengths: Region;

  constructor(leaf: LeafNode, workspace: Workspace) {
    this.leaf = leaf;
    this.workspace = workspace;
    this.output = new Region(workspace);
    this.lengths = new Region(workspace);
  }

  rewrite(encoding: number, input: Span, count: number): Span {
    const { physical } = this.leaf;
    const isInteger = physical === Physical.int32 || physical === Physical.int64;
    const isByteArray = physical === Physical.bytes || physical === Physical.fixedBytes;
    if (count === 0) return input;
    if (encoding === Encoding.plain) return physical === Physical.boolean ? this.unpackBits(input, count) : input;
    if (encoding === Encoding.rle && physical === Physical.boolean) return this.expandRuns(input, count);
    if (encoding === Encoding.deltaBinaryPacked && isInteger) return this.sumDeltas(input, count);
    if (encoding === Encoding.deltaLengthByteArray && isByteArray) return this.joinSuffixes(input, count, false);
    if (encoding === Encoding.deltaByteArray && isByteArray) return this.joinSuffixes(input, count, true);
    if (encoding === Encoding.byteStreamSplit && physical !== Physical.boolean) return this.joinStreams(input, count);
    throw new DamagedData(`encoding ${encoding} is unknown, or not for this type`);
  }

  private reserve(size: number): Span {
    const start = this.output.reserve(size);
    return { start, end: start + size };
  }

  private unpackBits(input: Span, count: number): Span {
    expectData(count <= (input.end - input.start) * 8, SHORT_VALUES);
    const output = this.reserve(count * 4);
    const words = this.workspace.view(Int32Array, output.start, count);
    const { bytes } = this.workspace;
    for (let index = 0; index < count; index++) words[index] = (bytes[input.start + (index >> 3)] >> (index & 7)) & 1;
    return output;
  }

  private expandRuns(input: Span, count: number): Span {
    const runs = lengthPrefixed(input, this.workspace);
    const output = this.reserve(count * 4);
    expectData(this.workspace.kernels.decodeRuns(runs.start, runs.end, 1, output.start, count) === 1, SHORT_VALUES);
    return output;
  }

  private sumDeltas(input: Span, count: number): Span {
    const words = this.leaf.physical === Physical.int64 ? 2 : 1;
    const output = this.reserve(count * words * 4);
    const cursor = new ByteCursor(this.workspace.bytes, input.start, input.end);
    decodeDeltas(cursor, this.workspace.view(Int32Array, output.start, count * words), words);
    return output;
  }

  private joinStreams(input: Span, count: number): Span {
    const width = plainWidth(this.leaf);
    expectData(width > 0 && input.end - input.start === count * width, SHORT_VALUES);
    const output = this.reserve(count * width);
    const { bytes } = this.workspace;
    for (let stream = 0; stream < width; stream++) {
      const from = input.start + stream * count;
      for (let index = 0; index < count; index++) bytes[output.start + index * width + stream] = bytes[from + index];
    }
    return output;
  }

  /** Each value is some of the one before it, if the page has prefixes, and then bytes of its own. */
  private joinSuffixes(input: Span, count: number, hasPrefixes: boolean): Span {
    const lengths = this.workspace.view(Int32Array, this.lengths.reserve(count * 8), count * 2);
    const prefixes = lengths.subarray(0, count).fill(0);
    const suffixes = lengths.subarray(count);
    const cursor = new ByteCursor(this.workspace.bytes, input.start, input.end);
    if (hasPrefixes) decodeDeltas(cursor, prefixes, 1);
    decodeDeltas(cursor, suffixes, 1);
    const width = plainWidth(this.leaf);
    const output = this.reserve(joinedSize(prefixes, suffixes, width));
    const { bytes, data } = this.workspace;
    for (let index = 0, at = output.start, previous = at; index < count; index++) {
      if (width === 0) {
        data.setInt32(at, prefixes[index] + suffixes[index], true);
        at += 4;
      }
      const start = at;
      for (const end = at + prefixes[index]; at < end; ) bytes[at++] = bytes[previous++];
      for (let from = cursor.skip(suffixes[index]); from < cursor.position; ) bytes[at++] = bytes[from++];
      previous = start;
    }
    return output;
  }
}

function joinedSize(prefixes: Int32Array, suffixes: Int32Array, width: number): number {
  let size = 0;
  for (let index = 0, previousLength = 0; index < prefixes.length; index++) {
    const length = prefixes[index] + suffixes[index];
    const isValid =
      prefixes[index] >>> 0 <= previousLength && suffixes[index] >= 0 && (width === 0 || length === width);
    expectData(isValid, 'a value has an impossible length');
    size += width === 0 ? length + 4 : length;
    previousLength = length;
  }
  return size;
}
