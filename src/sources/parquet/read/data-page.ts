import { ByteCursor } from '../../codecs/byte-cursor.ts';
import { expectData } from '../../read-errors.ts';
import { decompress } from '../codecs/decompress.ts';
import type { Address } from '../kernels/kernels.ts';
import { Region, type Span, type Workspace } from '../kernels/workspace.ts';
import { Codec, Encoding, PageType } from '../metadata/constants.ts';
import type { StoredPage } from './page-stream.ts';

const MAX_PAGE_VALUES = 2 ** 26;
const SHORT_LEVELS = 'a page has too few levels';

/** One kind of level of the current page, as 32-bit words. */
export class PageLevels {
  readonly highest: number;
  /** Set where every level is the highest. Nothing has been decoded then. */
  isUniform = true;
  private readonly width: number;
  private readonly words: Region;
  private readonly workspace: Workspace;

  constructor(highest: number, workspace: Workspace) {
    this.highest = highest;
    this.width = 32 - Math.clz32(highest);
    this.words = new Region(workspace);
    this.workspace = workspace;
  }

  addressOf(index: number): Address {
    return this.words.address + index * 4;
  }

  decode({ start, end }: Span, count: number): void {
    this.isUniform = this.highest === 0 || this.isOneRunOfHighest(start, end, count);
    if (this.isUniform) return;
    const { kernels } = this.workspace;
    const words = this.words.reserve(count * 4);
    expectData(kernels.decodeRuns(start, end, this.width, words, count) === 1, SHORT_LEVELS);
    expectData(kernels.allBelow(words, count, this.highest + 1) === 1, 'a page has an impossible level');
  }

  /** Decodes the levels at the start of a version 1 page, and returns what follows them. */
  decodeLeading(body: Span, count: number, encoding: number): Span {
    if (this.highest === 0) return body;
    if (encoding === Encoding.bitPacked) return this.decodeBitPacked(body, count);
    expectData(encoding === Encoding.rle, 'its levels have an unknown encoding');
    const runs = lengthPrefixed(body, this.workspace);
    this.decode(runs, count);
    return { start: runs.end, end: body.end };
  }

  /** The oldest encoding of levels, which packs from the highest bit down. */
  private decodeBitPacked(body: Span, count: number): Span {
    const end = body.start + Math.ceil((count * this.width) / 8);
    expectData(end <= body.end, SHORT_LEVELS);
    const words = this.workspace.view(Int32Array, this.words.reserve(count * 4), count).fill(0);
    const { bytes } = this.workspace;
    for (let bit = 0; bit < count * this.width; bit++) {
      const index = Math.floor(bit / this.width);
      words[index] = (words[index] << 1) | ((bytes[body.start + (bit >>> 3)] >> (7 - (bit & 7))) & 1);
    }
    this.isUniform = false;
    return { start: end, end: body.end };
  }

  private isOneRunOfHighest(start: Address, end: Address, count: number): boolean {
    if (count === 0) return true;
    const cursor = new ByteCursor(this.workspace.bytes, start, end);
    const header = cursor.varint();
    return header % 2 === 0 && header / 2 >= count && cursor.byte() === this.highest;
  }
}

export interface DataPage {
  /** The number of levels: values, nulls and empty lists. */
  readonly entryCount: number;
  readonly encoding: number;
  readonly values: Span;
}

export interface PageBuffers {
  readonly workspace: Workspace;
  readonly repetitions: PageLevels;
  readonly definitions: PageLevels;
  /** Holds a PLAIN page while its values are taken. Any other is decoded at once, from the scratch region. */
  readonly plain: Region;
}

/** Decompresses a data page of either version, and decodes its levels. */
export function openDataPage(page: StoredPage, codec: number, entriesLeft: number, buffers: PageBuffers): DataPage {
  const { workspace, repetitions, definitions } = buffers;
  const isVersion2 = page.header.natural(1) === PageType.dataV2;
  const details = page.header.struct(isVersion2 ? 8 : 5);
  expectData(details !== undefined, 'a data page has no header');
  const entryCount = details.natural(1);
  expectData(entryCount <= Math.min(entriesLeft, MAX_PAGE_VALUES), 'a page has too many values');
  const encoding = details.natural(isVersion2 ? 4 : 2);
  const region = encoding === Encoding.plain ? buffers.plain : workspace.scratch;
  const size = page.header.natural(2);
  if (!isVersion2) {
    const body = decompress(codec, page, size, region, workspace);
    const rest = repetitions.decodeLeading(body, entryCount, details.natural(4));
    return { entryCount, encoding, values: definitions.decodeLeading(rest, entryCount, details.natural(3)) };
  }
  const definitionStart = page.start + details.natural(6);
  const stored = { start: definitionStart + details.natural(5), end: page.end };
  expectData(stored.start <= Math.min(page.end, page.start + size), SHORT_LEVELS);
  repetitions.decode({ start: page.start, end: definitionStart }, entryCount);
  definitions.decode({ start: definitionStart, end: stored.start }, entryCount);
  const valueCodec = details.boolean(7) === false ? Codec.none : codec;
  const values = decompress(valueCodec, stored, size - (stored.start - page.start), region, workspace);
  return { entryCount, encoding, values };
}

/** The bytes that a 32-bit length at the start of `span` counts. */
export function lengthPrefixed(span: Span, { data }: Workspace): Span {
  const start = span.start + 4;
  const end = start + data.getUint32(span.start, true);
  expectData(end <= span.end, 'a length goes past the end of its page');
  return { start, end };
}
