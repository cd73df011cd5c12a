import { SqlError } from '../../../errors/sql-error.ts';
import type { Metadata } from '../log/actions.ts';

/** The properties of a table that we act on. */
export const Property = {
  appendOnly: 'delta.appendOnly',
  changeFeed: 'delta.enableChangeDataFeed',
  checkpointInterval: 'delta.checkpointInterval',
  checkpointPolicy: 'delta.checkpointPolicy',
  columnMapping: 'delta.columnMapping.mode',
  deletedFileRetention: 'delta.deletedFileRetentionDuration',
  deletionVectors: 'delta.enableDeletionVectors',
  firstRecordedTime: 'delta.inCommitTimestampEnablementTimestamp',
  firstRecordedVersion: 'delta.inCommitTimestampEnablementVersion',
  inCommitTimestamps: 'delta.enableInCommitTimestamps',
  indexedColumnCount: 'delta.dataSkippingNumIndexedCols',
  indexedColumns: 'delta.dataSkippingStatsColumns',
  maxColumnId: 'delta.columnMapping.maxColumnId',
  targetFileSize: 'delta.targetFileSize',
  typeWidening: 'delta.enableTypeWidening',
} as const;

export const CONSTRAINT_PREFIX = 'delta.constraints.';

const UNIT_MILLIS: Readonly<Record<string, number>> = {
  microsecond: 0.001,
  millisecond: 1,
  second: 1000,
  minute: 60_000,
  hour: 3_600_000,
  day: 86_400_000,
  week: 604_800_000,
};
const DURATION_PART = new RegExp(String.raw`(\d+)\s+(${Object.keys(UNIT_MILLIS).join('|')})s?\b`, 'g');

export function isEnabled({ configuration }: Metadata, property: string): boolean {
  return configuration[property]?.trim().toLowerCase() === 'true';
}

export function integerProperty({ configuration }: Metadata, property: string, fallback: number): number {
  const text = configuration[property];
  if (text === undefined) return fallback;
  if (!/^\s*-?\d+\s*$/.test(text)) throw invalidProperty(property, text, 'a whole number');
  return Number(text);
}

/** In milliseconds, from a text such as `interval 7 days`. */
export function parseDuration(property: string, text: string): number {
  const parts = text.toLowerCase().replace(/^\s*interval\b/, '');
  const found = [...parts.matchAll(DURATION_PART)];
  if (found.length === 0 || parts.replace(DURATION_PART, '').trim() !== '') {
    throw invalidProperty(property, text, "a length of time such as 'interval 7 days'");
  }
  return found.reduce((total, [, count, unit]) => total + Number(count) * UNIT_MILLIS[unit], 0);
}

/** For how many milliseconds a file must be kept after it has left the table. */
export function deletedFileRetention({ configuration }: Metadata): number {
  return parseDuration(Property.deletedFileRetention, configuration[Property.deletedFileRetention] ?? '1 week');
}

/** In bytes, from a text such as `128mb`. */
export function targetFileSize({ configuration }: Metadata): number {
  const text = configuration[Property.targetFileSize] ?? '128mb';
  const [, count, unit = 'b'] = /^([1-9]\d*)\s*(?:([kmg])b?|b)?$/.exec(text.trim().toLowerCase()) ?? [];
  if (count === undefined) throw invalidProperty(Property.targetFileSize, text, "a size such as '128mb'");
  return Number(count) * 1024 ** 'bkmg'.indexOf(unit);
}

export function invalidProperty(property: string, text: string, wanted: string): SqlError {
  return new SqlError('INVALID_ARGUMENT', `The property ${property} must be ${wanted}, and not '${text}'.`);
}
