import { notImplemented } from '../../../errors/sql-error.ts';
import { fileVersion } from '../../../plan/file-facts.ts';
import type { DataFile } from '../../../plan/file-set.ts';
import { decodeUtf8 } from '../../../types/utf8.ts';
import { checkInflatedSize } from '../../codecs/limit.ts';
import { readRange, withFile } from '../../file-access.ts';
import { expectData, failedRead } from '../../read-errors.ts';
import { RecentCache } from '../../recent-cache.ts';
import type { ReadableFile, Storage } from '../../storage.ts';
import { type Compression, DEFAULT_CHUNK_SIZE, inflatedChunks } from '../compression.ts';
import {
  FooterField,
  MAGIC,
  MetadataField,
  PostscriptField,
  PROLEPTIC_CALENDAR,
  StripeField,
  StripeStatisticsField,
} from './constants.ts';
import { Message } from './protobuf.ts';
import { readStatistics, type StoredStatistics } from './stored-statistics.ts';
import { readColumns, type TypeNode } from './type-tree.ts';

const MAX_MESSAGE_BYTES = 256 * 2 ** 20;
const MAX_CHUNK_SIZE = 2 ** 23;
const MAX_POSTSCRIPT_BYTES = 256;
/** The draft of version 2, which differs only in how it stores short decimals. */
const DRAFT_VERSION = '1.9999';
const VERSIONS = ['', '0.11', '0.12', DRAFT_VERSION];

/** What the end of a file says about the rest. */
export interface Tail {
  readonly columns: readonly TypeNode[];
  readonly stripes: readonly Stripe[];
  readonly rowCount: number;
  readonly traits: FileTraits;
  /** By column id. These and the stripes' may be missing. */
  readonly statistics: readonly StoredStatistics[];
  readonly stripeStatistics: readonly (readonly StoredStatistics[])[];
}

/** Plain data. */
export interface Stripe {
  readonly start: number;
  readonly footerStart: number;
  readonly end: number;
  readonly rowCount: number;
}

/** Plain data. */
export interface FileTraits {
  readonly compression: Compression;
  /** Otherwise, ancient days are counted in the Julian calendar. */
  readonly isProleptic: boolean;
  readonly hasShortDecimals: boolean;
  /** The average number of values that a row has in the longest of its nested columns. */
  readonly valuesPerRow: number;
}

const tails = new RecentCache<Tail>(256);

export function loadTail(dataFile: DataFile, storage: Storage): Promise<Tail> {
  const { path, size } = dataFile;
  return tails.get(fileVersion(dataFile), () =>
    withFile(storage, path, (file) =>
      readTail(file, size).catch((thrown) => Promise.reject(failedRead(path, thrown, 'the footer'))),
    ),
  );
}

export async function readMessage(
  file: ReadableFile,
  start: number,
  end: number,
  compression: Compression,
): Promise<Message> {
  expectData(start >= 0 && end - start <= MAX_MESSAGE_BYTES, 'its metadata has an impossible length');
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (const chunk of inflatedChunks(await readRange(file, start, end), compression)) {
    size += chunk.length;
    checkInflatedSize(size, MAX_MESSAGE_BYTES);
    chunks.push(chunk);
  }
  return new Message(Buffer.concat(chunks));
}

async function readTail(file: ReadableFile, size: number): Promise<Tail> {
  const { postscript, footerEnd } = await readPostscript(file, size);
  const version = postscript.naturals(PostscriptField.version).join('.');
  if (!VERSIONS.includes(version)) throw notImplemented(`version ${version} of ORC`);
  const chunkSize = Math.min(postscript.natural(PostscriptField.chunkSize) || DEFAULT_CHUNK_SIZE, MAX_CHUNK_SIZE);
  const compression = { codec: postscript.natural(PostscriptField.codec), chunkSize };
  const footerStart = footerEnd - postscript.natural(PostscriptField.footerLength);
  const metadataStart = footerStart - postscript.natural(PostscriptField.metadataLength);
  const footer = await readMessage(file, footerStart, footerEnd, compression);
  const metadata = await readMessage(file, metadataStart, footerStart, compression);

  const stripes = footer.messages(FooterField.stripes).map((stripe) => parseStripe(stripe, metadataStart));
  const rowCount = footer.natural(FooterField.rowCount);
  expectData(stripes.reduce((sum, stripe) => sum + stripe.rowCount, 0) === rowCount, 'its row counts disagree');
  const statistics = footer.messages(FooterField.statistics).map(readStatistics);
  const mostValues = statistics.reduce((most, { valueCount }) => Math.max(most, valueCount), 1);
  // The first writers, which gave no version, got the bounds of stripes wrong.
  const soundStripes =
    postscript.natural(PostscriptField.writerVersion) > 0 ? metadata.messages(MetadataField.stripes) : [];
  return {
    columns: readColumns(footer.messages(FooterField.types)),
    stripes,
    rowCount,
    traits: {
      compression,
      isProleptic: footer.natural(FooterField.calendar) === PROLEPTIC_CALENDAR,
      hasShortDecimals: version === DRAFT_VERSION,
      valuesPerRow: mostValues / rowCount,
    },
    statistics,
    stripeStatistics: soundStripes.map((stripe) => stripe.messages(StripeStatisticsField.columns).map(readStatistics)),
  };
}

async function readPostscript(file: ReadableFile, size: number): Promise<{ postscript: Message; footerEnd: number }> {
  const last = await readRange(file, Math.max(0, size - MAX_POSTSCRIPT_BYTES), size);
  const length = last[last.length - 1];
  const bytes = last.subarray(-1 - length, -1);
  const isMarked = (part: Uint8Array): boolean => decodeUtf8(part.subarray(-MAGIC.length)) === MAGIC;
  // The oldest files are marked only at their start.
  const isOrc = size > length + MAGIC.length && (isMarked(bytes) || isMarked(await readRange(file, 0, MAGIC.length)));
  expectData(isOrc, 'it is not an ORC file, or its end is missing');
  return { postscript: new Message(bytes), footerEnd: size - 1 - length };
}

function parseStripe(message: Message, contentEnd: number): Stripe {
  const start = message.natural(StripeField.offset);
  const footerStart = start + message.natural(StripeField.indexLength) + message.natural(StripeField.dataLength);
  const end = footerStart + message.natural(StripeField.footerLength);
  expectData(end <= contentEnd, 'a stripe lies outside the file');
  return { start, footerStart, end, rowCount: message.natural(StripeField.rowCount) };
}
