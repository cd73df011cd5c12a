import { randomUUID } from 'node:crypto';
import { notImplemented, SqlError } from '../../../errors/sql-error.ts';
import { containsType, type DataType } from '../../../types/data-type.ts';
import type { Metadata, Protocol, TextMap } from '../log/actions.ts';
import type { TableState } from '../log/snapshot.ts';
import { CHANGE_TYPE, COMMIT_COLUMNS } from '../read/change-feed.ts';
import { checkWritableProtocol, DEFAULT_PROTOCOL, featuresOf, withFeatures } from '../table/features.ts';
import { layoutOf, mappingMode, schemaFields } from '../table/layout.ts';
import { CONSTRAINT_PREFIX, integerProperty, isEnabled, Property } from '../table/properties.ts';
import { allFields, FieldKey, mapFields, type SchemaField, schemaString } from '../table/schema.ts';
import { checkColumnNames, checkPartitioning } from './check-columns.ts';

const FEATURES_BY_FLAG = new Map([
  [Property.appendOnly, 'appendOnly'],
  [Property.changeFeed, 'changeDataFeed'],
  [Property.deletionVectors, 'deletionVectors'],
  [Property.inCommitTimestamps, 'inCommitTimestamp'],
  [Property.typeWidening, 'typeWidening'],
]);

/** Whatever is absent stays as it was. */
export interface Definition {
  readonly fields?: readonly SchemaField[];
  readonly partitionColumns?: readonly string[];
  readonly configuration?: TextMap;
  readonly description?: string | null;
  readonly protocol?: Protocol;
}

/** What a new table is defined from. */
export function blankTable(root: string): TableState {
  const format = { provider: 'parquet', options: {} };
  const metadata = {
    id: randomUUID(),
    format,
    schemaString: schemaString([]),
    partitionColumns: [],
    configuration: {},
    createdTime: Date.now(),
  };
  return { root, protocol: DEFAULT_PROTOCOL, metadata };
}

/** Checks a new definition, names new columns for the files, and gives the protocol all that the table now needs. */
export function redefine(before: TableState, definition: Definition): TableState {
  const { fields = schemaFields(before), protocol = before.protocol, ...given } = definition;
  const draft = { ...before.metadata, ...given };
  const metadata = withColumnMapping({ ...draft, configuration: withBookkeeping(draft, before.metadata) }, fields);
  checkColumnNames(fields, mappingMode(metadata) !== 'none');
  const table = { root: before.root, metadata, protocol };
  checkPartitioning(layoutOf(table));
  checkChangeColumns(table);
  const defined = { ...table, protocol: withFeatures(protocol, neededFeatures(table)) };
  checkWritable(defined);
  return defined;
}

/** Fails where writing would have to keep a promise that we cannot. */
export function checkWritable(table: TableState): void {
  checkWritableProtocol(table);
  for (const { name, metadata } of allFields({ type: 'struct', fields: schemaFields(table) })) {
    const kind =
      metadata?.[FieldKey.generation] !== undefined
        ? 'generated'
        : metadata?.[FieldKey.identityStart] !== undefined && 'identity';
    if (kind) throw notImplemented(`writing to the Delta table ${table.root}, which has the ${kind} column ${name}`);
  }
}

/** What the log keeps among the properties for its own sake outlasts any change to them. */
function withBookkeeping(metadata: Metadata, before: Metadata): TextMap {
  const isRecording = [metadata, before].every((each) => isEnabled(each, Property.inCommitTimestamps));
  const times: string[] = [Property.firstRecordedVersion, Property.firstRecordedTime];
  const kept = [Property.maxColumnId, ...(isRecording ? times : [])];
  return Object.fromEntries([
    ...Object.entries(metadata.configuration).filter(([name]) => !times.includes(name)),
    ...Object.entries(before.configuration).filter(([name]) => kept.includes(name)),
  ]);
}

function withColumnMapping(metadata: Metadata, fields: readonly SchemaField[]): Metadata {
  if (mappingMode(metadata) === 'none') return { ...metadata, schemaString: schemaString(fields) };
  const ids = allFields({ type: 'struct', fields }).map((field) => Number(field.metadata?.[FieldKey.id] ?? 0));
  let lastId = ids.reduce((highest, id) => Math.max(highest, id), integerProperty(metadata, Property.maxColumnId, 0));
  const mapped = mapFields(fields, (field) => {
    const id = field.metadata?.[FieldKey.id] ?? ++lastId;
    const physicalName = field.metadata?.[FieldKey.physicalName] ?? `col-${randomUUID()}`;
    return { ...field, metadata: { ...field.metadata, [FieldKey.id]: id, [FieldKey.physicalName]: physicalName } };
  });
  const configuration = { ...metadata.configuration, [Property.maxColumnId]: String(lastId) };
  return { ...metadata, configuration, schemaString: schemaString(mapped) };
}

function checkChangeColumns(table: TableState): void {
  const reserved = [CHANGE_TYPE, ...COMMIT_COLUMNS].map(({ name }) => name);
  const clash = layoutOf(table).columns.find(({ name }) => reserved.includes(name.toLowerCase()));
  if (clash === undefined || !isEnabled(table.metadata, Property.changeFeed)) return;
  const sentence = `A table that records its changes cannot have a column named ${clash.name}.`;
  throw new SqlError('DELTA_TABLE_ALREADY_CONTAINS_CDC_COLUMNS', sentence);
}

function neededFeatures(table: TableState): string[] {
  const { metadata } = table;
  const { columns } = layoutOf(table);
  const present = featuresOf(table.protocol);
  const hasType = (kind: DataType['kind']): boolean =>
    columns.some(({ type }) => containsType(type, (part) => part.kind === kind));
  if (columns.some(({ defaultText }) => defaultText !== undefined) && !present.includes('allowColumnDefaults')) {
    throw new SqlError('INVALID_STATEMENT', 'A Delta table needs a feature for defaults, which not all writers have.', {
      hint: "Set its property 'delta.feature.allowColumnDefaults' to 'supported'.",
    });
  }
  const isNeeded = {
    ...Object.fromEntries([...FEATURES_BY_FLAG].map(([property, feature]) => [feature, isEnabled(metadata, property)])),
    checkConstraints: Object.keys(metadata.configuration).some((name) => name.startsWith(CONSTRAINT_PREFIX)),
    columnMapping: mappingMode(metadata) !== 'none',
    invariants: columns.some(({ definition }) => !definition.nullable),
    timestampNtz: hasType('timestamp_ntz'),
    v2Checkpoint: metadata.configuration[Property.checkpointPolicy] === 'v2',
    variantType: hasType('variant'),
  };
  return Object.entries(isNeeded).flatMap(([name, needed]) =>
    needed && !present.includes(`${name}-preview`) ? name : [],
  );
}
