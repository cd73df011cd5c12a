import { notImplemented } from '../../../errors/sql-error.ts';
import type { Protocol } from '../log/actions.ts';
import type { TableState } from '../log/snapshot.ts';

/** From these versions on, a protocol lists its features. */
const LISTING_READER = 3;
const LISTING_WRITER = 7;

/** The features that older protocols imply: from which reader version, and from which writer version. */
const LEGACY_FEATURES: ReadonlyMap<string, readonly [reader: number, writer: number]> = new Map([
  ['appendOnly', [1, 2]],
  ['invariants', [1, 2]],
  ['checkConstraints', [1, 3]],
  ['changeDataFeed', [1, 4]],
  ['generatedColumns', [1, 4]],
  ['columnMapping', [2, 5]],
  ['identityColumns', [1, 6]],
]);

const READER_FEATURES = new Set([
  'columnMapping',
  'deletionVectors',
  'timestampNtz',
  'typeWidening',
  'typeWidening-preview',
  'v2Checkpoint',
  'vacuumProtocolCheck',
  // A file whose variants really are shredded is refused when it is read.
  'variantShredding',
  'variantShredding-preview',
  'variantType',
  'variantType-preview',
]);

/** Generated and identity columns are refused where a table has one. */
const WRITER_FEATURES = new Set([
  ...READER_FEATURES,
  ...LEGACY_FEATURES.keys(),
  'allowColumnDefaults',
  'clustering',
  'domainMetadata',
  'inCommitTimestamp',
]);

export const DEFAULT_PROTOCOL: Protocol = { minReaderVersion: 1, minWriterVersion: 2 };

export function checkReadable({ root, protocol, metadata }: TableState): void {
  const { minReaderVersion, readerFeatures } = protocol;
  if (!(minReaderVersion <= LISTING_READER)) throw lacking('reading', root, `reader version ${minReaderVersion}`);
  checkFeatures('reading', root, readerFeatures ?? [], READER_FEATURES);
  const provider = metadata.format?.provider ?? 'parquet';
  if (provider.toLowerCase() !== 'parquet') throw lacking('reading', root, `the file format ${provider}`);
}

export function checkWritableProtocol({ root, protocol }: TableState): void {
  const { minWriterVersion } = protocol;
  if (!(minWriterVersion <= LISTING_WRITER)) throw lacking('writing to', root, `writer version ${minWriterVersion}`);
  checkFeatures('writing to', root, featuresOf(protocol), WRITER_FEATURES);
}

export function featuresOf({ minReaderVersion, minWriterVersion, writerFeatures }: Protocol): readonly string[] {
  if (minWriterVersion >= LISTING_WRITER) return writerFeatures ?? [];
  return [...LEGACY_FEATURES]
    .filter(([, [reader, writer]]) => reader <= minReaderVersion && writer <= minWriterVersion)
    .map(([name]) => name);
}

/** The oldest protocol that has all of this one and the features. It is the same object where that has them. */
export function withFeatures(protocol: Protocol, wanted: readonly string[]): Protocol {
  const present = featuresOf(protocol);
  const added = wanted.filter((name) => !present.includes(name));
  if (added.length === 0) return protocol;
  const versions = added.map((name) => LEGACY_FEATURES.get(name) ?? [1, LISTING_WRITER]);
  const raised = withVersions(
    protocol,
    Math.max(...versions.map(([reader]) => reader)),
    Math.max(...versions.map(([, writer]) => writer)),
  );
  if (raised.minWriterVersion < LISTING_WRITER) return raised;
  return listing(raised.minReaderVersion, [...new Set([...present, ...added])]);
}

export function withVersions(protocol: Protocol, reader: number, writer: number): Protocol {
  const minReaderVersion = Math.max(protocol.minReaderVersion, reader);
  const writerForReader = [0, 0, 5, LISTING_WRITER][minReaderVersion] ?? LISTING_WRITER;
  const minWriterVersion = Math.max(protocol.minWriterVersion, writer, writerForReader);
  if (minWriterVersion === LISTING_WRITER) return listing(minReaderVersion, featuresOf(protocol));
  return { minReaderVersion: Math.max(minReaderVersion, minWriterVersion >= 5 ? 2 : 1), minWriterVersion };
}

function listing(reader: number, writerFeatures: readonly string[]): Protocol {
  const readerFeatures = writerFeatures.filter((name) => READER_FEATURES.has(name));
  const needed = readerFeatures.map((name) => LEGACY_FEATURES.get(name)?.[0] ?? LISTING_READER);
  const minReaderVersion = Math.max(reader, ...needed);
  return {
    minReaderVersion,
    minWriterVersion: LISTING_WRITER,
    readerFeatures: minReaderVersion >= LISTING_READER ? readerFeatures : undefined,
    writerFeatures,
  };
}

function checkFeatures(access: string, root: string, features: readonly string[], known: ReadonlySet<string>): void {
  const unknown = features.filter((name) => !known.has(name));
  if (unknown.length > 0) throw lacking(access, root, `the table feature ${unknown.join(', ')}`);
}

function lacking(access: string, root: string, what: string): Error {
  return notImplemented(`${access} the Delta table ${root}, which uses ${what}`);
}
