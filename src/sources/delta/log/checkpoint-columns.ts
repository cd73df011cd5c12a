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
} from '../../../types/data-type.ts';
import type { MapValue, Row, Value } from '../../../types/value.ts';

// A checkpoint has a row for each action, and a column for each kind of action.

type JsonObject = Readonly<Record<string, unknown>>;

function struct(types: Readonly<Record<string, DataType>>): DataType {
  return structType(fieldsOfTypes(types));
}

const TEXTS = arrayType(STRING);
const TEXT_MAP = mapType(STRING, STRING);
const ROW_MARKS = {
  deletionVector: struct({
    storageType: STRING,
    pathOrInlineDv: STRING,
    offset: INT,
    sizeInBytes: INT,
    cardinality: BIGINT,
  }),
  baseRowId: BIGINT,
  defaultRowCommitVersion: BIGINT,
};

export const STATE_COLUMNS = fieldsOfTypes({
  txn: struct({ appId: STRING, version: BIGINT, lastUpdated: BIGINT }),
  add: struct({
    path: STRING,
    partitionValues: TEXT_MAP,
    size: BIGINT,
    modificationTime: BIGINT,
    dataChange: BOOLEAN,
    tags: TEXT_MAP,
    ...ROW_MARKS,
    clusteringProvider: STRING,
    stats: STRING,
  }),
  remove: struct({
    path: STRING,
    deletionTimestamp: BIGINT,
    dataChange: BOOLEAN,
    extendedFileMetadata: BOOLEAN,
    partitionValues: TEXT_MAP,
    size: BIGINT,
    ...ROW_MARKS,
  }),
  metaData: struct({
    id: STRING,
    name: STRING,
    description: STRING,
    format: struct({ provider: STRING, options: TEXT_MAP }),
    schemaString: STRING,
    partitionColumns: TEXTS,
    configuration: TEXT_MAP,
    createdTime: BIGINT,
  }),
  protocol: struct({ minReaderVersion: INT, minWriterVersion: INT, readerFeatures: TEXTS, writerFeatures: TEXTS }),
  domainMetadata: struct({ domain: STRING, configuration: STRING, removed: BOOLEAN }),
});

/** Those that a checkpoint of the second version adds. */
export const V2_COLUMNS = fieldsOfTypes({
  checkpointMetadata: struct({ version: BIGINT, tags: TEXT_MAP }),
  sidecar: struct({ path: STRING, sizeInBytes: BIGINT, modificationTime: BIGINT, tags: TEXT_MAP }),
});

export function objectOfRow(row: Row, columns: readonly Field[]): JsonObject {
  const object: Record<string, unknown> = {};
  for (let index = 0; index < columns.length; index++) {
    const value = row[index];
    if (value !== null) object[columns[index].name] = jsonOf(value, columns[index].type);
  }
  return object;
}

export function rowOfObject(object: object, columns: readonly Field[]): Row {
  return columns.map(({ name, type }) => valueOfJson((object as JsonObject)[name], type));
}

function jsonOf(value: Value, type: DataType): unknown {
  if (type.kind === 'struct') return objectOfRow(value as Row, type.fields);
  return type.kind === 'map' ? Object.fromEntries(value as MapValue) : value;
}

function valueOfJson(json: unknown, type: DataType): Value {
  if (json === undefined || json === null) return null;
  if (type.kind === 'struct') return rowOfObject(json, type.fields);
  return type.kind === 'map' ? Object.entries(json) : (json as Value);
}
