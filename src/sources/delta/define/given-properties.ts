import { notImplemented, SqlError } from '../../../errors/sql-error.ts';
import { didYouMean } from '../../../errors/suggestions.ts';
import type { Protocol, TextMap } from '../log/actions.ts';
import { withFeatures, withVersions } from '../table/features.ts';
import { CONSTRAINT_PREFIX, invalidProperty, Property, parseDuration } from '../table/properties.ts';

const FEATURE_PREFIX = 'delta.feature.';
const READER_VERSION = 'delta.minReaderVersion';
const WRITER_VERSION = 'delta.minWriterVersion';

/** Gives the text to store. */
type ValueCheck = (name: string, text: string) => string;

function matching(pattern: RegExp, wanted: string): ValueCheck {
  return (name, text) => {
    if (!pattern.test(text)) throw invalidProperty(name, text, wanted);
    return text.toLowerCase();
  };
}

const flag = matching(/^(true|false)$/i, 'true or false');
const count = matching(/^[1-9]\d{0,8}$/, 'a whole number above 0');
const anyText: ValueCheck = (_, text) => text;
const duration: ValueCheck = (name, text) => {
  parseDuration(name, text);
  return text;
};
const lacking: ValueCheck = (name, text) => {
  if (flag(name, text) === 'true') throw notImplemented(`the table property ${name}`);
  return 'false';
};

/** Those that we do not act on are kept for the table's other users. */
const CHECKS = new Map<string, ValueCheck>([
  [Property.appendOnly, flag],
  [Property.changeFeed, flag],
  [Property.checkpointInterval, count],
  [Property.checkpointPolicy, matching(/^(classic|v2)$/i, 'classic or v2')],
  [Property.columnMapping, matching(/^(none|name|id)$/i, 'none, name or id')],
  [Property.deletedFileRetention, duration],
  [Property.deletionVectors, flag],
  [Property.inCommitTimestamps, flag],
  [Property.indexedColumnCount, matching(/^(-1|\d{1,9})$/, 'a whole number from -1 up')],
  [Property.indexedColumns, anyText],
  [Property.targetFileSize, matching(/^[1-9]\d*\s*[kmg]?b?$/i, "a size such as '128mb'")],
  [Property.typeWidening, flag],
  [READER_VERSION, matching(/^[1-3]$/, 'from 1 to 3')],
  [WRITER_VERSION, matching(/^[1-7]$/, 'from 1 to 7')],
  ['delta.autoOptimize.autoCompact', flag],
  ['delta.autoOptimize.optimizeWrite', flag],
  ['delta.checkpoint.writeStatsAsJson', flag],
  ['delta.checkpoint.writeStatsAsStruct', flag],
  ['delta.checkpointRetentionDuration', duration],
  ['delta.enableExpiredLogCleanup', flag],
  ['delta.enableIcebergCompatV1', lacking],
  ['delta.enableIcebergCompatV2', lacking],
  ['delta.enableRowTracking', lacking],
  ['delta.logRetentionDuration', duration],
  ['delta.randomizeFilePrefixes', flag],
  ['delta.randomPrefixLength', count],
  ['delta.setTransactionRetentionDuration', duration],
]);

/** Checks the properties that a statement gives, and separates what they ask of the protocol from what is stored. */
export function readGivenProperties(given: TextMap, current: Protocol): { configuration: TextMap; protocol: Protocol } {
  const entries = Object.entries(given).map(([written, text]) => checkedEntry(written, text));
  const { [READER_VERSION]: reader, [WRITER_VERSION]: writer, ...others } = Object.fromEntries(entries);
  const features = Object.keys(others).filter((name) => name.startsWith(FEATURE_PREFIX));
  const raised =
    (reader ?? writer) === undefined ? current : withVersions(current, Number(reader ?? 1), Number(writer ?? 1));
  return {
    configuration: Object.fromEntries(Object.entries(others).filter(([name]) => !features.includes(name))),
    protocol: withFeatures(
      raised,
      features.map((name) => name.slice(FEATURE_PREFIX.length)),
    ),
  };
}

/** Delta's own properties may be written in any case. */
export function propertyName(written: string): string {
  if (written.toLowerCase().startsWith(CONSTRAINT_PREFIX)) return written.toLowerCase();
  return [...CHECKS.keys()].find((name) => name.toLowerCase() === written.toLowerCase()) ?? written;
}

/** As SHOW TBLPROPERTIES lists a protocol. */
export function protocolProperties({ minReaderVersion, minWriterVersion, writerFeatures }: Protocol): TextMap {
  const features = (writerFeatures ?? []).map((name) => [FEATURE_PREFIX + name, 'supported']);
  return {
    [READER_VERSION]: String(minReaderVersion),
    [WRITER_VERSION]: String(minWriterVersion),
    ...Object.fromEntries(features),
  };
}

function checkedEntry(written: string, text: string): [string, string] {
  const name = propertyName(written);
  if (!name.toLowerCase().startsWith('delta.') || name.startsWith(CONSTRAINT_PREFIX)) return [name, text];
  if (name === `${FEATURE_PREFIX}clustering`) throw notImplemented('CLUSTER BY in a Delta table');
  const check = name.startsWith(FEATURE_PREFIX) ? matching(/^(supported|enabled)$/i, 'supported') : CHECKS.get(name);
  if (check !== undefined) return [name, check(name, text)];
  const hint = didYouMean(name, [...CHECKS.keys()]);
  throw new SqlError('DELTA_UNKNOWN_CONFIGURATION', `${name} is not a property that can be set on a Delta table.`, {
    hint,
  });
}
