import { expectData } from '../../read-errors.ts';
import { decompress } from '../codecs/decompress.ts';
import type { Region, Span, Workspace } from '../kernels/workspace.ts';
import { Codec, Encoding, PageType } from '../metadata/constants.ts';
import type { ThriftStruct } from '../metadata/thrift-reader.ts';
import { type LevelDecoder, SHORT_LEVELS } from './levels.ts';
import type { StoredPage } from './page-stream.ts';

const MAX_PAGE_VALUES = 2 ** 26;

export interface DataHeader {
  readonly isVersion2: boolean;
  /** The number of levels: values, nulls and empty lists. */
  readonly entryCount: number;
  readonly encoding: number;
  readonly details: ThriftStruct;
}

export interface PageBuffers {
  readonly workspace: Workspace;
  readonly repetitions: LevelDecoder;
  readonly definitions: LevelDecoder;
  /** Holds a PLAIN page while its values are taken. Any other is decoded at once, from the scratch region. */
  readonly plain: Region;
}

/** Nothing for a page of another type. */
export function dataHeaderOf(header: ThriftStruct, entriesLeft: number): DataHeader | undefined {
  const isVersion2 = header.natural(1) === PageType.dataV2;
  if (!isVersion2 && header.natural(1) !== PageType.data) return undefined;
  const details = header.struct(isVersion2 ? 8 : 5);
  expectData(details !== undefined, 'a data page has no header');
  const entryCount = details.natural(1);
  expectData(entryCount <= Math.min(entriesLeft, MAX_PAGE_VALUES), 'a page has too many values');
  return { isVersion2, entryCount, encoding: details.natural(isVersion2 ? 4 : 2), details };
}

/** Decompresses a data page of either version, decodes its levels, and returns its encoded values. */
export function openDataPage(page: StoredPage, header: DataHeader, codec: number, buffers: PageBuffers): Span {
  const { workspace, repetitions, definitions } = buffers;
  const { isVersion2, entryCount, encoding, details } = header;
  const region = encoding === Encoding.plain ? buffers.plain : workspace.scratch;
  const size = page.header.natural(2);
  if (!isVersion2) {
    const body = decompress(codec, page, size, region, workspace);
    const rest = decodeLeading(repetitions, body, entryCount, details.natural(4), workspace);
    return decodeLeading(definitions, rest, entryCount, details.natural(3), workspace);
  }
  const definitionStart = page.start + details.natural(6);
  const stored = { start: definitionStart + details.natural(5), end: page.end };
  expectData(stored.start <= Math.min(page.end, page.start + size), SHORT_LEVELS);
  repetitions.decode({ start: page.start, end: definitionStart }, entryCount);
  definitions.decode({ start: definitionStart, end: stored.start }, entryCount);
  const valueCodec = details.boolean(7) === false ? Codec.none : codec;
  return decompress(valueCodec, stored, size - (stored.start - page.start), region, workspace);
}

/** Decodes the levels at the start of a version 1 page, and returns what follows them. */
function decodeLeading(levels: LevelDecoder, body: Span, count: number, encoding: number, workspace: Workspace): Span {
  if (levels.highest === 0) return body;
  if (encoding === Encoding.bitPacked) return { start: levels.decodeBitPacked(body, count), end: body.end };
  expectData(encoding === Encoding.rle, 'its levels have an unknown encoding');
  const runs = lengthPrefixed(body, workspace);
  levels.decode(runs, count);
  return { start: runs.end, end: body.end };
}

/** The bytes that a 32-bit length at the start of `span` counts. */
export function lengthPrefixed(span: Span, { data }: Workspace): Span {
  const start = span.start + 4;
  const end = start + data.getUint32(span.start, true);
  expectData(end <= span.end, 'a length goes past the end of its page');
  return { start, end };
}
