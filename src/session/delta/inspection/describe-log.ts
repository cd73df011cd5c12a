import { locationUri } from '../../../catalog/paths.ts';
import type * as ast from '../../../parser/ast/index.ts';
import { totalSize } from '../../../sources/delta/log/actions.ts';
import { CommitTimes, lastCommitTime } from '../../../sources/delta/log/commit-times.ts';
import { commitInfoOf, readCommits } from '../../../sources/delta/log/commits.ts';
import type { Snapshot } from '../../../sources/delta/log/snapshot.ts';
import { featuresOf } from '../../../sources/delta/table/features.ts';
import { layoutOf } from '../../../sources/delta/table/layout.ts';
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  type DataType,
  type Field,
  fieldsOfTypes,
  INT,
  mapType,
  STRING,
  structType,
  TIMESTAMP,
} from '../../../types/data-type.ts';
import { MICROS_PER_MILLI } from '../../../types/datetime/units.ts';
import { multiplyExact } from '../../../types/exact.ts';
import type { Row, Value } from '../../../types/value.ts';
import { redacted } from '../../inspection/redaction.ts';
import { type Listing, listing } from '../../statement/action.ts';
import type { StatementContext } from '../../statement/statement-context.ts';
import { openForReading } from '../target.ts';

const TEXTS = arrayType(STRING);
const TEXT_MAP = mapType(STRING, STRING);

function textStruct(...names: string[]): DataType {
  return structType(names.map((name) => ({ name, type: STRING })));
}

const COMMIT_INFO_COLUMNS = fieldsOfTypes({
  userId: STRING,
  userName: STRING,
  operation: STRING,
  operationParameters: TEXT_MAP,
  job: textStruct('jobId', 'jobName', 'jobRunId', 'runId', 'jobOwnerId', 'triggerType'),
  notebook: textStruct('notebookId'),
  clusterId: STRING,
  readVersion: BIGINT,
  isolationLevel: STRING,
  isBlindAppend: BOOLEAN,
  operationMetrics: TEXT_MAP,
  userMetadata: STRING,
  engineInfo: STRING,
});

const DETAIL_COLUMNS = fieldsOfTypes({
  format: STRING,
  id: STRING,
  name: STRING,
  description: STRING,
  location: STRING,
  createdAt: TIMESTAMP,
  lastModified: TIMESTAMP,
  partitionColumns: TEXTS,
  clusteringColumns: TEXTS,
  numFiles: BIGINT,
  sizeInBytes: BIGINT,
  properties: TEXT_MAP,
  minReaderVersion: INT,
  minWriterVersion: INT,
  tableFeatures: TEXTS,
});

/** The newest commit comes first. */
export async function describeHistory({ name, limit }: ast.DescribeLog, context: StatementContext): Promise<Listing> {
  const { snapshot } = await openForReading(name, 'DESCRIBE HISTORY', context);
  return listing([...fieldsOfTypes({ version: BIGINT, timestamp: TIMESTAMP }), ...COMMIT_INFO_COLUMNS], async () => {
    const times = await CommitTimes.of(snapshot, context.storage);
    const rows: Row[] = [];
    for await (const [commit, actions] of readCommits(times.commits.toReversed().slice(0, limit), context.storage)) {
      context.execution.checkCancelled();
      const time = (await times.timeOf(commit)) * MICROS_PER_MILLI;
      rows.push([commit.version, time, ...rowOf(commitInfoOf(actions), COMMIT_INFO_COLUMNS)]);
    }
    return rows;
  });
}

export async function describeDetail({ name }: ast.DescribeLog, context: StatementContext): Promise<Listing> {
  const { snapshot, scope, name: parts } = await openForReading(name, 'DESCRIBE DETAIL', context);
  const { root, metadata, protocol, files } = snapshot;
  return listing(DETAIL_COLUMNS, async () => {
    const lastModified = await lastCommitTime(snapshot, context.storage);
    const details = {
      ...metadata,
      ...protocol,
      format: 'delta',
      name: scope === 'persistent' ? parts.join('.') : metadata.name,
      location: locationUri(root),
      createdAt: metadata.createdTime,
      lastModified,
      clusteringColumns: clusteringColumns(snapshot),
      numFiles: files.size,
      sizeInBytes: totalSize(files.values()),
      properties: metadata.configuration,
      tableFeatures: featuresOf(protocol).toSorted(),
    };
    return [rowOf(details, DETAIL_COLUMNS)];
  });
}

function clusteringColumns(snapshot: Snapshot): string[] {
  const paths: string[][] =
    JSON.parse(snapshot.domains.get('delta.clustering')?.configuration ?? '{}').clusteringColumns ?? [];
  const shownName = (stored: string): string =>
    layoutOf(snapshot).columns.find((column) => column.stored.name === stored)?.name ?? stored;
  return paths.map(([first, ...rest]) => [shownName(first), ...rest].join('.'));
}

function rowOf(json: object, columns: readonly Field[]): Row {
  return columns.map(({ name, type }) => cellOf((json as Record<string, unknown>)[name], type));
}

/** Writers put what they like in a commit's information, so whatever does not fit its column is NULL. */
function cellOf(json: unknown, type: DataType): Value {
  if (json === undefined || json === null) return null;
  if (type.kind === 'string') return textOf(json);
  if (type.kind === 'boolean') return typeof json === 'boolean' ? json : null;
  if (type.kind === 'array') return Array.isArray(json) ? json.map(textOf) : null;
  if (type.kind === 'struct') return typeof json === 'object' ? rowOf(json, type.fields) : null;
  if (type.kind === 'map') {
    return typeof json === 'object'
      ? Object.entries(json).map(([key, value]) => [key, value === null ? null : redacted(key, textOf(value))])
      : null;
  }
  if (!Number.isSafeInteger(json)) return null;
  return type.kind === 'timestamp' ? multiplyExact(json as number, MICROS_PER_MILLI) : (json as number);
}

function textOf(json: unknown): string {
  return typeof json === 'string' ? json : JSON.stringify(json);
}
